package org.bfork.ir.passes;

import java.util.List;
import org.bfork.ir.Op;
import org.bfork.ir.Reach;

/**
 * Operations within one region, as yet without a guard.
 *
 * @param reach the cells that their commands visit
 * @param end where their commands leave the pointer
 */
record Stretch(List<Op> ops, Reach reach, int end) { }
