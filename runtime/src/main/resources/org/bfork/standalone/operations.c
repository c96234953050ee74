/* What the compiled code uses. There `p` points into the window, or at the padding where a search has stopped. */

/* A compiler may take a loop to end unless its condition is a constant, and many of these programs never end. */
#define WHILE(condition) for (;;) if (!(condition)) break; else

/* Whether the window holds the cell so far to the right of `p`, or to its left. The quicker test needs the padding. */
#define HOLDS_RIGHT(cells) LIKELY((cells) <= PADDING ? p + (cells) <= last : last - p >= (cells))
#define HOLDS_LEFT(cells) LIKELY((cells) <= PADDING ? p - (cells) >= first : p - first >= (cells))

/* The same, after widening the window if need be. */
#define HAS_RIGHT(cells) (HOLDS_RIGHT(cells) || (p = widen(p, cells), HOLDS_RIGHT(cells)))
#define HAS_LEFT(cells) (HOLDS_LEFT(cells) || (p = widen(p, -(cells)), HOLDS_LEFT(cells)))

/* Likewise for the cell at which a search has stopped. If that cannot be had, `p` goes back one stride. */
#define LANDS_RIGHT(stride) (p <= last || (p -= (stride), HAS_RIGHT(stride) && (p += (stride), true)))
#define LANDS_LEFT(stride) (p >= first || (p += (stride), HAS_LEFT(stride) && (p -= (stride), true)))

/* A move that is known to meet an edge. */
#define MOVE_RIGHT(cells, command) (p = HOLDS_RIGHT(cells) ? p + (cells) : move_from(p, 1, cells, command))
#define MOVE_LEFT(cells, command) (p = HOLDS_LEFT(cells) ? p - (cells) : move_from(p, -1, cells, command))

/* Takes four steps of a search for 0, and is true unless it has found one before the last. */
#define FOUR_STEPS(stride) \
    (*p != 0 && *(p += (stride)) != 0 && *(p += (stride)) != 0 && *(p += (stride)) != 0 && (p += (stride), true))

/* Returns where `p` has got to, since the tape may move. */
static OPTIONAL RARE cell *widen(cell *p, ptrdiff_t offset)
{
    pointer = p;
    cover(offset);
    return pointer;
}

/* For a move that leaves the window. On a ring it goes no further than once round. */
static OPTIONAL inline cell *move_from(cell *p, int direction, uint32_t count, uint32_t command)
{
    bool is_whole = TAPE_EDGE != GROW && window_cells() == TAPE_SIZE;
    if (TAPE_EDGE == CLAMP && (direction < 0 || is_whole)) {
        return direction < 0 ? first : last;
    }
    if (TAPE_EDGE == WRAP && is_whole) {
        return p + direction * ((ptrdiff_t) count - (last - first + 1));
    }
    pointer = p;
    move(direction, count, command);
    return pointer;
}

static SHARED void put_all(const char *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        put((unsigned char) values[i]);
    }
}

static SHARED void put_repeated(cell value, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        put(value);
    }
}

/* Hands the thread to the interpreter, at a command. */
static OPTIONAL inline cell *leave(cell *p, uint32_t command)
{
    pointer = p;
    exit_command = command;
    return NULL;
}

/* The same where that is unlikely. */
static OPTIONAL RARE cell *bail_out(cell *p, uint32_t command)
{
    return leave(p, command);
}

static OPTIONAL inline bool differs(word a, word b)
{
    return a != b;
}

static OPTIONAL inline bool above(word a, word b)
{
    return a > b;
}

static OPTIONAL inline word excess(word a, word b)
{
    return a > b ? a - b : 0;
}

/*
 * Goes on from a cell in steps of a few bytes, until one holds a value. It looks at eight bytes at once. A search for 0
 * may stop in the padding, and any other stops at the window's end.
 */
static OPTIONAL inline cell *search(cell *p, int direction, ptrdiff_t size, cell sought)
{
    enum { LANES = sizeof(word) / sizeof(cell), WORDS = 4 };
    ptrdiff_t cells_per_word = (LANES + size - 1) / size * size;
    cell lanes[LANES] = {0};
    for (ptrdiff_t lane = 0; lane < LANES; lane += size) {
        lanes[direction < 0 ? LANES - 1 - lane : lane] = 1;
    }
    word ones;
    memcpy(&ones, lanes, sizeof ones);
    while ((direction < 0 ? p - first : last - p) >= WORDS * cells_per_word) {
        word found = 0;
        for (ptrdiff_t i = 0; i < WORDS; i++) {
            word cells;
            memcpy(&cells, p + direction * i * cells_per_word - (direction < 0 ? LANES - 1 : 0), sizeof cells);
            cells ^= ones * sought;
            /* Taking 1 from a lane sets a top bit that was clear only if some lane is 0. */
            found |= (cells - ones) & ~cells;
        }
        if ((found & ones << (CELL_BITS - 1)) != 0) {
            break;
        }
        p += direction * WORDS * cells_per_word;
    }
    while (*p != sought && (sought == 0 || (direction < 0 ? p - first : last - p) >= size)) {
        p += direction * size;
    }
    return p;
}
