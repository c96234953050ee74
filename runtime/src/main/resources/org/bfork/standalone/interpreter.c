/* Runs the program: in compiled code wherever that has an entry, and else one row of equal commands at a time. */

/* A function returns where its code has come to, or NULL if it has left. Its entry 0 is its start. */
struct function {
    cell *(*run)(cell *p, int entry);
    /* Where to go on after a function that was entered in the middle: its caller, at the entry after the call. */
    uint32_t caller;
    int return_entry;
};

struct entry {
    uint32_t command;
    uint32_t function;
    int number;
    /* The offsets from the pointer that must be in the window. */
    int32_t lowest;
    int32_t highest;
};

/* The entries are sorted by their commands. One more follows at the program's end, and leads nowhere. */
extern const struct function functions[];
extern const struct entry entries[];
extern const uint32_t entry_count;

struct row {
    uint32_t command;
    /* For a bracket, the row of its partner. */
    uint32_t partner;
    /* Its index plus 1, or 0. */
    uint32_t entry;
    char symbol;
};

/* They are made when they are first needed, which in most runs is never. The last has the symbol 0. */
static struct row *rows;
extern const uint32_t row_count;
/* Where compiled code has left. */
static uint32_t exit_command;

static void read_rows(struct row *into)
{
    struct reader reader = {0, 0};
    uint32_t size = 0;
    uint32_t command = 0;
    uint32_t innermost = 0;
    uint32_t count = 0;
    char previous = 0;
    for (char symbol = 1; symbol != 0; ) {
        symbol = read_symbol(&reader, &count);
        if (symbol == ' ' || symbol == '/') {
            continue;
        }
        bool extends = symbol == previous && (symbol == '+' || symbol == '-' || symbol == '>' || symbol == '<');
        if (!extends) {
            into[size].command = command;
            into[size].symbol = symbol;
            /* Until it is closed, a loop's partner is the loop around it. */
            into[size].partner = innermost;
            if (symbol == '[' || symbol == '(') {
                innermost = size;
            } else if (symbol == ']') {
                innermost = into[innermost].partner;
                into[into[size].partner].partner = size;
            }
        }
        size += !extends;
        command += count;
        previous = symbol;
    }
}

static void make_rows(void)
{
    rows = (struct row *) allocate(row_count, sizeof(struct row));
    read_rows(rows);
    for (uint32_t row = 0, entry = 0; entry < entry_count; row++) {
        if (rows[row].command == entries[entry].command) {
            rows[row].entry = ++entry;
        }
    }
}

/* Threads leave at the same few commands again and again, so the last answers are kept. */
static uint32_t row_of(uint32_t command)
{
    static uint32_t recent[1024];
    uint32_t *low = &recent[command % 1024];
    if (rows == NULL) {
        make_rows();
    }
    if (rows[*low].command != command) {
        *low = 0;
        for (uint32_t high = row_count; high - *low > 1; ) {
            uint32_t middle = *low + (high - *low) / 2;
            *(rows[middle].command <= command ? low : &high) = middle;
        }
    }
    return *low;
}

static uint32_t length_of(uint32_t row)
{
    return rows[row + 1].command - rows[row].command;
}

/*
 * Makes the additions of the rows from one to another so many times over, or takes them back. Returns the row at which
 * it has ended, which is an earlier one if a cell would overflow and that is an error.
 */
static uint32_t repeat_additions(uint32_t from, uint32_t to, word times, bool undoes)
{
    cell *target = pointer;
    for (uint32_t row = from; row < to; row++) {
        char symbol = rows[row].symbol;
        word count = length_of(row);
        if (symbol == '>' || symbol == '<') {
            target += symbol == '>' ? (ptrdiff_t) count : -(ptrdiff_t) count;
            continue;
        }
        int direction = (symbol == '+') != undoes ? 1 : -1;
        word room = room_in(*target, direction);
        bool fits = CELL_OVERFLOW == WRAP || times <= (count == 1 ? room : room / count);
        if (!fits && CELL_OVERFLOW == FAIL) {
            return row;
        }
        word amount = fits ? count * times : room;
        *target = (cell) (direction < 0 ? *target - amount : *target + amount);
    }
    return to;
}

/* Does at once what it can of a loop that opens with "(". With wide cells, its iterations could take years. */
static void solve_loop(uint32_t open)
{
    uint32_t close = rows[open].partner;
    ptrdiff_t offset = 0;
    word step = 0;
    for (uint32_t row = open + 1; row < close; row++) {
        char symbol = rows[row].symbol;
        offset += symbol == '>' ? (ptrdiff_t) length_of(row) : symbol == '<' ? -(ptrdiff_t) length_of(row) : 0;
        step += offset != 0 ? 0 : symbol == '+' ? length_of(row) : symbol == '-' ? 0 - (word) length_of(row) : 0;
        if ((offset > last - pointer || -offset > pointer - first) && !cover(offset)) {
            return;
        }
    }
    /* The step is odd, and so has an inverse. Newton's method doubles the bits of that which are right. */
    word inverse = step;
    while (step * inverse != 1) {
        inverse *= 2 - step * inverse;
    }
    for (word times = (0 - inverse) * *pointer & TOP; times > 0; times /= 2) {
        uint32_t reached = repeat_additions(open + 1, close, times, false);
        if (reached == close) {
            return;
        }
        repeat_additions(open + 1, reached, times, true);
    }
}

/* Returns the next row. */
static inline uint32_t run_row(uint32_t row)
{
    uint32_t command = rows[row].command;
    switch (rows[row].symbol) {
    case '>':
        move(1, length_of(row), command);
        break;
    case '<':
        move(-1, length_of(row), command);
        break;
    case '+':
        add(1, length_of(row), command);
        break;
    case '-':
        add(-1, length_of(row), command);
        break;
    case '.':
        put(*pointer);
        break;
    case ',':
        *pointer = get(*pointer, command);
        break;
    case '(':
        if (*pointer != 0) {
            solve_loop(row);
        }
        return (*pointer == 0 ? rows[row].partner : row) + 1;
    case '[':
        return (*pointer == 0 ? rows[row].partner : row) + 1;
    case ']':
        return *pointer == 0 ? row + 1 : rows[row].partner;
    case 'Y':
        fork_thread(command);
        break;
    default:
        return row_of(end_thread());
    }
    return row + 1;
}

/* Runs compiled code up to where it leaves. Returns false if the window cannot be made to suit the entry. */
static inline bool run_code(const struct entry *entry)
{
    if ((-entry->lowest > pointer - first && !cover(entry->lowest))
        || (entry->highest > last - pointer && !cover(entry->highest))) {
        return false;
    }
    const struct function *function = &functions[entry->function];
    cell *p = function->run(pointer, entry->number);
    while (p != NULL) {
        int number = function->return_entry;
        function = &functions[function->caller];
        p = function->run(p, number);
    }
    return true;
}

int main(void)
{
    open_streams();
    open_tape();
    if (thread_bytes() > MAX_MEMORY) {
        fail_for_memory(NO_COMMAND);
    }
    if (entry_count > 0 && entries[0].command == 0) {
        run_code(&entries[0]);
    }
    /* A program that has never left its code ends here, and needs no rows. */
    uint32_t row = row_of(exit_command == entries[entry_count].command ? end_thread() : exit_command);
    for (;;) {
        bool has_run = rows[row].entry != 0 && run_code(&entries[rows[row].entry - 1]);
        /* Code that leaves where it was entered would only leave there again. */
        row = has_run && exit_command != rows[row].command ? row_of(exit_command) : run_row(row);
    }
}
