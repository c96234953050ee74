package org.bfork.ir;

/**
 * How far a cell that does not wrap is from leaving its range at some point in a loop, in whole numbers.
 *
 * @param value the distance on the first iteration, which is negative if the cell is out of range
 * @param change what each iteration adds to it
 */
public record Headroom(Polynomial value, Polynomial change) { }
