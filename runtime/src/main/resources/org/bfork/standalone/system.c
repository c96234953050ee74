/*
 * What is asked of the system. With POSIX, a read returns what has arrived, and a timer sends output on while the
 * program computes. Elsewhere, or with -DISO_C_ONLY, the standard streams serve, and output is sent on at each newline.
 */
#if !defined(ISO_C_ONLY) && (defined(__unix__) || defined(__APPLE__) || defined(__wasi__))
#define HAS_POSIX 1
#ifndef _XOPEN_SOURCE
#define _XOPEN_SOURCE 700
#endif
#include <poll.h>
#include <unistd.h>
#else
#define HAS_POSIX 0
#endif

#if HAS_POSIX && !defined(__wasi__)
#define HAS_SIGNALS 1
#define HAS_LAZY_PAGES 1
#include <signal.h>
#include <sys/time.h>
#else
#define HAS_SIGNALS 0
#define HAS_LAZY_PAGES 0
#endif

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __GNUC__
#define RARE __attribute__((cold, noinline))
#define SHARED __attribute__((noinline, unused))
#define OPTIONAL __attribute__((unused))
#define LIKELY(condition) __builtin_expect(condition, 1)
#else
#define RARE
#define SHARED
#define OPTIONAL
#define LIKELY(condition) (condition)
#endif

/* Some judges take only C++. */
#ifdef __cplusplus
#define NO_RETURN [[noreturn]]
#else
#define NO_RETURN _Noreturn
#endif

/* The values of the settings. */
#define SATURATE 0
#define WRAP 1
#define FAIL 2
#define CLAMP 3
#define GROW 4
#define BYTES 0
#define UTF8 1
#define DECIMAL 2

#if CELL_BITS == 8
typedef uint8_t cell;
#elif CELL_BITS == 16
typedef uint16_t cell;
#elif CELL_BITS == 32
typedef uint32_t cell;
#else
typedef uint64_t cell;
#endif

/* Arithmetic is done in this type, since a narrower one would become an int, which must not overflow. */
typedef uint64_t word;

#define TOP ((word) (cell) -1)

enum { STATUS_FAILED = 1, STATUS_LIMIT = 3, STATUS_SIGNAL = 128, STATUS_PIPE_CLOSED = 141 };

/* Both return how many bytes have passed, or -1. A read returns 0 at the end of input. */
#if HAS_POSIX
/* Whether a call that has failed is to be made again. A stream may have been left in non-blocking mode. */
static bool is_ready_again(int stream, short event)
{
    struct pollfd wanted = {stream, event, 0};
    return errno == EINTR || (errno == EAGAIN && (poll(&wanted, 1, -1) >= 0 || errno == EINTR));
}

static long read_some(unsigned char *bytes, size_t most)
{
    ssize_t count;
    do {
        count = read(STDIN_FILENO, bytes, most);
    } while (count < 0 && is_ready_again(STDIN_FILENO, POLLIN));
    /* An input that is closed is empty. */
    return count < 0 && errno == EBADF ? 0 : (long) count;
}

static long write_some(const unsigned char *bytes, size_t most)
{
    ssize_t count;
    do {
        count = write(STDOUT_FILENO, bytes, most);
    } while (count < 0 && is_ready_again(STDOUT_FILENO, POLLOUT));
    return (long) count;
}
#else
/* It stops at a newline, after which a user may be waiting for an answer. */
static long read_some(unsigned char *bytes, size_t most)
{
    size_t count = 0;
    int next = 0;
    while (count < most && next != '\n' && (next = getchar()) != EOF) {
        bytes[count++] = (unsigned char) next;
    }
    return count == 0 && ferror(stdin) ? -1 : (long) count;
}

static long write_some(const unsigned char *bytes, size_t most)
{
    return fwrite(bytes, 1, most, stdout) == most && fflush(stdout) == 0 ? (long) most : -1;
}
#endif
