/*
 * The runtime of a compiled program. Its parts are pasted in where they are included.
 *
 * The program's code is optimised, and knows no rule for the tape's edges, for errors or for forks. Where it meets one,
 * it leaves, and an interpreter runs the source's commands until the code has an entry again.
 */
#include "settings.h"

#include "system.c"

#include "streams.c"

#include "failures.c"

#include "formats.c"

#include "tape.c"

#include "threads.c"

#include "interpreter.c"

#include "operations.c"
