package org.bfork.scheduler;

/** The command that a thread had come to when the run was stopped, and whether that is a read. */
public record Whereabouts(int pc, long thread, boolean reads) { }
