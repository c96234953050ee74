/* These stand in for a program's own settings, so that the runtime can be checked by itself. */
#define SOURCE_NAME "example.bf"
#define CELL_BITS 8
#define CELL_OVERFLOW SATURATE
#define TAPE_EDGE CLAMP
#define TAPE_SIZE 30000u
#define EOF_STORES 0
#define EOF_VALUE 0u
#define FINAL_NEWLINE 0
#define INPUT_FORMAT BYTES
#define OUTPUT_FORMAT BYTES
#define INPUT_CRLF 0
#define MAX_THREADS 1000000u
#define MAX_MEMORY 1073741824u
