/*
 * The stack of waiting parents. A child runs to its end before its parent goes on, so at a fork the parent's window is
 * put aside, and the child goes on in the same array.
 */

/* The cells of its window follow it in memory. */
struct parent {
    struct parent *older;
    word number;
    /* Where it goes on. */
    uint32_t command;
    /* These are counted from cell 0. */
    ptrdiff_t first;
    ptrdiff_t last;
    ptrdiff_t pointer;
};

static struct parent *youngest_parent;
static word threads_alive = 1;

/* The running thread goes on as the child. */
static void fork_thread(uint32_t command)
{
    trim();
    if (thread_bytes() > (MAX_MEMORY - waiting_bytes) / 2) {
        fail_for_memory(command);
    }
    if (threads_alive == MAX_THREADS) {
        char cause[100];
        snprintf(cause, sizeof cause, "more than %llu %s would be alive at once", (unsigned long long) threads_alive,
                 threads_alive == 1 ? "thread" : "threads");
        fail(command, STATUS_LIMIT, cause, "compile with --max-threads to set this limit");
    }
    size_t bytes = (size_t) window_cells() * sizeof(cell);
    struct parent *parent = (struct parent *) allocate(1, sizeof(struct parent) + bytes);
    parent->older = youngest_parent;
    parent->number = thread_number;
    parent->command = command + 1;
    parent->first = first - origin;
    parent->last = last - origin;
    parent->pointer = pointer - origin;
    memcpy(parent + 1, first, bytes);
    memset((char *) (parent + 1) + (size_t) (pointer - first) * sizeof(cell), 0, sizeof(cell));
    youngest_parent = parent;
    waiting_bytes += thread_bytes();
    threads_alive++;
    thread_number = ++threads_started;
    move(1, 1, command);
    *pointer = 1;
}

/* Ends the running thread, and with the last one the run. Returns the command at which its parent goes on. */
static uint32_t end_thread(void)
{
    struct parent *parent = youngest_parent;
    if (FINAL_NEWLINE) {
        put_byte('\n');
    }
    if (parent == NULL) {
        flush_output();
        exit(EXIT_SUCCESS);
    }
    uint32_t command = parent->command;
    memset(first, 0, (size_t) window_cells() * sizeof(cell));
    first = origin + parent->first;
    last = origin + parent->last;
    pointer = origin + parent->pointer;
    memcpy(first, parent + 1, (size_t) window_cells() * sizeof(cell));
    waiting_bytes -= thread_bytes();
    threads_alive--;
    thread_number = parent->number;
    youngest_parent = parent->older;
    free(parent);
    return command;
}
