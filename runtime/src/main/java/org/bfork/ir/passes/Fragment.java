package org.bfork.ir.passes;

import java.util.List;
import org.bfork.ir.CellRange;
import org.bfork.ir.Op;

/**
 * Operations within one region, as yet without a guard.
 *
 * @param range the cells that their commands visit
 * @param end where their commands leave the pointer
 */
record Fragment(List<Op> ops, CellRange range, int end) { }
