/* Buffered input and output. Output is sent on before a read waits, at the end, at a signal, and every 50 ms. */
enum { BUFFER_BYTES = 1 << 16, LONGEST_WRITE = 1 << 14 };

/* A signal's handler may send output on between any two statements, unless `is_sending` is set. */
#if HAS_SIGNALS
typedef volatile sig_atomic_t shared_int;
#else
typedef int shared_int;
#endif

static unsigned char output[BUFFER_BYTES];
static shared_int output_filled;
static shared_int output_sent;
static shared_int is_sending;
/* The status to end with, once a signal has come. */
static shared_int stop_status;
static shared_int stalled_ticks;
/* Where there is no timer. */
static bool sends_lines;

static unsigned char input[BUFFER_BYTES];
static size_t input_next;
static size_t input_filled;
static bool input_has_ended;

/* Returns false if the output fails, with the cause in errno. */
static bool send_output(void)
{
    while (output_sent < output_filled) {
        int left = output_filled - output_sent;
        long count = write_some(output + output_sent, (size_t) (left < LONGEST_WRITE ? left : LONGEST_WRITE));
        if (count < 0) {
            return false;
        }
        output_sent += (int) count;
        stalled_ticks = 0;
    }
    return true;
}

static bool is_pipe_closed(void)
{
#ifdef EPIPE
    return errno == EPIPE;
#else
    return false;
#endif
}

static SHARED void flush_output(void)
{
    is_sending = 1;
    if (!send_output()) {
        if (is_pipe_closed()) {
            _Exit(STATUS_PIPE_CLOSED);
        }
        fprintf(stderr, "%s: error: cannot write the output: %s\n", SOURCE_NAME, strerror(errno));
        _Exit(STATUS_FAILED);
    }
    output_filled = 0;
    output_sent = 0;
    is_sending = 0;
    if (stop_status != 0) {
        _Exit(stop_status);
    }
}

static inline void put_byte(unsigned char byte)
{
    int filled = output_filled;
    /* It is volatile so that a handler never finds the count ahead of the byte. */
    ((volatile unsigned char *) output)[filled] = byte;
    output_filled = filled + 1;
    if (filled + 1 == BUFFER_BYTES || (!HAS_SIGNALS && byte == '\n' && sends_lines)) {
        flush_output();
    }
}

/* Returns false at the end of input. */
static RARE bool refill_input(void)
{
    if (!input_has_ended) {
        flush_output();
        long count = read_some(input, sizeof input);
        if (count < 0) {
            fprintf(stderr, "%s: error: cannot read the input: %s\n", SOURCE_NAME, strerror(errno));
            exit(STATUS_FAILED);
        }
        input_next = 0;
        input_filled = (size_t) count;
        input_has_ended = count == 0;
    }
    return !input_has_ended;
}

static inline int get_byte(void)
{
    return input_next < input_filled || (!input_has_ended && refill_input()) ? input[input_next++] : EOF;
}

#if HAS_SIGNALS
enum { TICK_MICROSECONDS = 50000, MOST_STALLED_TICKS = 40 };

#define COMPLAIN(cause) (void) !write(STDERR_FILENO, SOURCE_NAME cause "\n", sizeof SOURCE_NAME cause)

/* It calls only what is safe in a handler, which strerror is not. */
static void on_signal(int number)
{
    int old_errno = errno;
    if (number != SIGALRM && stop_status == 0) {
        stop_status = STATUS_SIGNAL + number;
    }
    if (!is_sending) {
        is_sending = 1;
        bool is_sent = send_output();
        if (!is_sent && errno == ENOSPC) {
            COMPLAIN(": error: cannot write the output: No space left on device");
        } else if (!is_sent && !is_pipe_closed()) {
            COMPLAIN(": error: cannot write the output");
        }
        if (stop_status != 0 || !is_sent) {
            _Exit(stop_status != 0 ? stop_status : is_pipe_closed() ? STATUS_PIPE_CLOSED : STATUS_FAILED);
        }
        is_sending = 0;
    } else if (stop_status != 0 && ++stalled_ticks > MOST_STALLED_TICKS) {
        COMPLAIN(": error: some output is lost, since its reader has stopped");
        _Exit(stop_status);
    }
    errno = old_errno;
}

static void open_streams(void)
{
    static const int stops[] = {SIGHUP, SIGINT, SIGTERM};
    struct itimerval ticks = {{0, TICK_MICROSECONDS}, {0, TICK_MICROSECONDS}};
    struct sigaction action;
    memset(&action, 0, sizeof action);
    sigemptyset(&action.sa_mask);
    action.sa_handler = on_signal;
    /* The timer has to go on ticking while a handler waits for a reader. */
    action.sa_flags = SA_RESTART | SA_NODEFER;
    for (size_t i = 0; i < sizeof stops / sizeof stops[0]; i++) {
        struct sigaction before;
        if (sigaction(stops[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
            sigaction(stops[i], &action, NULL);
        }
    }
    signal(SIGPIPE, SIG_IGN);
    sigaction(SIGALRM, &action, NULL);
    setitimer(ITIMER_REAL, &ticks, NULL);
}
#else
static void open_streams(void)
{
#if HAS_POSIX
    sends_lines = isatty(STDOUT_FILENO);
#else
    sends_lines = true;
#endif
#ifdef _WIN32
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
#endif
}
#endif
