package org.bfork.inspect.debug;

/**
 * A cell that the user has set.
 *
 * @param turn how many turns had been taken
 * @param round how many rounds had begun
 */
record Edit(long turn, long round, long thread, long cell, long value) { }
