package org.bfork.stress.benchmark;

/** What can be measured on its own. */
enum Part {
    PROGRAMS, SATURATING, INTERPRETER, BYTECODE, HELLO, COUNTING, TOOLS, SMALL, DENSE, ENDLESS, WARMUP,
    TREE, SCALING, CORES, SHAPES, CROWD, BOMB, STALL, HOSTILE, CAT, PROCESSES
}
