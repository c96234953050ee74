package org.bfork.ir.passes;

/** The commands from {@code from} up to {@code to}. They may start inside loops, but hold the end of each. */
public record Span(int from, int to) { }
