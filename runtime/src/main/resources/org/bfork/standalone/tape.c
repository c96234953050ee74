/*
 * The running thread's tape. Only a window of it is in use, which is what the memory limit counts. The array around the
 * window is all 0, and has padding at both ends, so that a search for 0 needs no check until it has stopped.
 *
 * A tape that wraps is unrolled: its window may start left of cell 0, and is a ring only once it holds every cell. So
 * within the window, neighbours on the tape are neighbours in memory.
 */
enum { PADDING = 128, FIRST_CELLS = 32, THREAD_BYTES = 704, MOST_SPARE_CELLS = 1 << 16 };

static cell *array;
static ptrdiff_t array_cells;
/* The window's first cell and its last, cell 0, and the thread's cell while no compiled code runs. */
static cell *first;
static cell *last;
static cell *origin;
static cell *pointer;
/* What the waiting threads count for. */
static word waiting_bytes;

static word smaller(word a, word b)
{
    return a < b ? a : b;
}

static word window_cells(void)
{
    return (word) (last - first + 1);
}

static word thread_bytes(void)
{
    return THREAD_BYTES + window_cells() * sizeof(cell);
}

/* How many more cells the window could take before it has the whole tape. */
static word cells_left_on_tape(void)
{
    return (TAPE_EDGE == GROW ? (word) INT64_MAX : (word) TAPE_SIZE) - window_cells();
}

static word cells_left_in_memory(void)
{
    word left = (MAX_MEMORY - waiting_bytes - thread_bytes()) / sizeof(cell);
    return smaller(left, PTRDIFF_MAX / sizeof(cell) / 2 - window_cells());
}

static bool has_cells_left_of_origin(void)
{
    return TAPE_EDGE == GROW || TAPE_EDGE == WRAP;
}

static void open_tape(void)
{
    array_cells = FIRST_CELLS + 2 * PADDING;
    array = (cell *) allocate((size_t) array_cells, sizeof(cell));
    pointer = origin = first = array + PADDING;
    last = first + (TAPE_EDGE == GROW ? (word) FIRST_CELLS : smaller(FIRST_CELLS, TAPE_SIZE)) - 1;
}

/* Moves the tape to a blank array with so many more cells at each end. No cell is lost that a waiting thread had. */
static void move_tape(cell *moved, ptrdiff_t before, ptrdiff_t after)
{
    cell *moved_first = moved + before + (first - array);
    memcpy(moved_first, first, (size_t) window_cells() * sizeof(cell));
    last = moved_first + (last - first);
    origin = moved_first + (origin - first);
    pointer = moved_first + (pointer - first);
    first = moved_first;
    free(array);
    array = moved;
    array_cells += before + after;
}

/*
 * Adds so many cells to one end of the array, and some of those that may follow. A long tape gets all of those, up to
 * 1 GiB, if the system gives them for nothing until they are touched. Copying it again would touch every page.
 */
static void grow_array(bool is_at_start, ptrdiff_t needed, word may_follow)
{
    ptrdiff_t more = needed + (ptrdiff_t) smaller(may_follow, (1u << 30) / sizeof(cell));
    bool is_long = HAS_LAZY_PAGES && window_cells() > MOST_SPARE_CELLS && array_cells < more;
    cell *moved = is_long ? (cell *) calloc((size_t) array_cells + (size_t) more, sizeof(cell)) : NULL;
    if (moved == NULL) {
        more = needed + (ptrdiff_t) smaller(may_follow, window_cells());
        moved = (cell *) allocate((size_t) array_cells + (size_t) more, sizeof(cell));
    }
    move_tape(moved, is_at_start ? more : 0, is_at_start ? 0 : more);
}

/*
 * Widens the window to hold an offset from the pointer, and some spare cells beyond. Returns false if an edge or the
 * memory limit is in the way.
 */
static bool cover(ptrdiff_t offset)
{
    ptrdiff_t missing = offset < 0 ? -offset - (pointer - first) : offset - (last - pointer);
    if (missing <= 0) {
        return true;
    }
    word left = smaller(cells_left_on_tape(), cells_left_in_memory());
    if ((word) missing > left || (offset < 0 && !has_cells_left_of_origin())) {
        return false;
    }
    /* Half of what is left at most, so that one end leaves some for the other. */
    word spare = smaller(smaller(window_cells(), MOST_SPARE_CELLS), (left - (word) missing) / 2);
    ptrdiff_t added = missing + (ptrdiff_t) spare;
    ptrdiff_t room = (offset < 0 ? first - array : array + array_cells - 1 - last) - PADDING;
    if (added > room) {
        grow_array(offset < 0, added - room, left - (word) added);
    }
    first -= offset < 0 ? added : 0;
    last += offset < 0 ? 0 : added;
    return true;
}

/* Narrows the window to what the tape needs: its first cells, its pointer, and its cells that are not 0. */
static void trim(void)
{
    while (first < origin && first < pointer && *first == 0) {
        first++;
    }
    while (last - origin >= FIRST_CELLS && last > pointer && *last == 0) {
        last--;
    }
}

/* The index that users see. */
static long long pointer_index(void)
{
    long long index = pointer - origin;
    return TAPE_EDGE == WRAP && index < 0 ? index + (long long) TAPE_SIZE : index;
}

NO_RETURN static RARE void fail_for_memory(uint32_t command)
{
    char cause[100];
    bool is_large = MAX_MEMORY >= 1 << 20;
    snprintf(cause, sizeof cause, "the run needs more memory than its limit of %llu %s",
             (unsigned long long) MAX_MEMORY >> (is_large ? 20 : 0), is_large ? "MiB" : "bytes");
    fail(command, STATUS_LIMIT, cause, "compile with --max-memory to set this limit");
}

/* Moves one cell, from the end of the window. Returns false if the pointer is clamped. */
static bool leave_window(int direction, uint32_t command)
{
    bool is_at_edge = cells_left_on_tape() == 0 || (direction < 0 && !has_cells_left_of_origin());
    if ((!is_at_edge || TAPE_EDGE == WRAP) && !cover(direction)) {
        trim();
        is_at_edge = cells_left_on_tape() == 0;
        if (!is_at_edge && !cover(direction)) {
            fail_for_memory(command);
        }
    }
    if (!is_at_edge) {
        pointer += direction;
    } else if (TAPE_EDGE == WRAP) {
        pointer = direction < 0 ? last : first;
    } else if (TAPE_EDGE == FAIL) {
        char cause[100];
        snprintf(cause, sizeof cause, "the pointer would move %s cell (cell %lld)",
                 direction < 0 ? "left of the first" : "right of the last", pointer_index());
        fail(command, STATUS_FAILED, cause, "compile with --tape-edge grow, wrap or clamp to let the run go on");
    }
    return !is_at_edge || TAPE_EDGE != CLAMP;
}

/* A row of equal moves, which starts at a command. */
static inline void move(int direction, uint32_t count, uint32_t command)
{
    for (uint32_t done = 0; ; done++) {
        uint32_t steps = (uint32_t) smaller(count - done, (word) (direction < 0 ? pointer - first : last - pointer));
        pointer += direction * (ptrdiff_t) steps;
        done += steps;
        if (done == count || !leave_window(direction, command + done)) {
            return;
        }
    }
}

/* How much a cell can be changed in a direction before it meets its bound. */
static word room_in(cell value, int direction)
{
    return direction < 0 ? value : TOP - value;
}

NO_RETURN static RARE void fail_for_overflow(int direction, uint32_t command)
{
    char cause[100];
    snprintf(cause, sizeof cause, "cell %lld would go %s %llu", pointer_index(), direction < 0 ? "below" : "above",
             direction < 0 ? 0 : (unsigned long long) TOP);
    fail(command, STATUS_FAILED, cause, "compile with --cell-overflow wrap or saturate to let the run go on");
}

/* A row of equal additions, likewise. */
static inline void add(int direction, uint32_t count, uint32_t command)
{
    word amount = CELL_OVERFLOW == WRAP ? count : smaller(count, room_in(*pointer, direction));
    if (CELL_OVERFLOW == FAIL && amount < count) {
        fail_for_overflow(direction, command + (uint32_t) amount);
    }
    *pointer = (cell) (direction < 0 ? *pointer - amount : *pointer + amount);
}
