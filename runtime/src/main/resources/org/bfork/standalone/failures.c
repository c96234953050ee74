/*
 * The source, and errors at its commands.
 *
 * `source` has the commands and where they stand, in strings that end with NULL. A command may be followed by a count.
 * A space and a slash stand for columns and line ends, and take counts too: "+3 2[/-]" is "+++  [" on one line, and
 * "-]" on the next. A loop that only adds and counts its own cell down to 0 opens with "(".
 */
extern const char *const source[];

struct reader {
    size_t string;
    size_t index;
};

/* The running thread, and how many there have been. They count from 1. */
static word thread_number = 1;
static word threads_started = 1;

/* Returns the next symbol, or 0 at the end. */
static char read_symbol(struct reader *reader, uint32_t *count)
{
    if (source[reader->string] != NULL && source[reader->string][reader->index] == '\0') {
        reader->string++;
        reader->index = 0;
    }
    const char *text = source[reader->string];
    if (text == NULL) {
        return 0;
    }
    char symbol = text[reader->index++];
    uint32_t digits = 0;
    while (text[reader->index] >= '0' && text[reader->index] <= '9') {
        digits = 10 * digits + (uint32_t) (text[reader->index++] - '0');
    }
    *count = digits == 0 ? 1 : digits;
    return symbol;
}

#define NO_COMMAND UINT32_MAX

/* Ends the run with an error at a command, which is known by its index. */
NO_RETURN static RARE void fail(uint32_t command, int status, const char *cause, const char *hint)
{
    bool has_position = command != NO_COMMAND;
    struct reader reader = {0, 0};
    unsigned long line = 1;
    unsigned long column = 1;
    uint32_t count;
    for (char symbol; (symbol = read_symbol(&reader, &count)) != 0; ) {
        if (symbol == '/') {
            line += count;
            column = 1;
        } else if (symbol == ' ' || command >= count) {
            column += count;
            command -= symbol == ' ' ? 0 : count;
        } else {
            break;
        }
    }
    flush_output();
    fprintf(stderr, has_position ? "%s:%lu:%lu" : "%s", SOURCE_NAME, line, column + command);
    fprintf(stderr, ": error: %s", cause);
    if (threads_started > 1) {
        fprintf(stderr, ", in thread %llu", (unsigned long long) thread_number);
    }
    fprintf(stderr, "\n  hint: %s\n", hint);
    exit(status);
}

/* Sets `count` items to 0, or ends the run. */
static void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count, size);
    if (memory == NULL) {
        flush_output();
        fprintf(stderr, "%s: error: the system has no more memory\n", SOURCE_NAME);
        exit(STATUS_LIMIT);
    }
    return memory;
}
