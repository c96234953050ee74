package org.bfork.tiers;

import java.util.List;
import org.bfork.engine.Code;
import org.bfork.ir.Assign;
import org.bfork.ir.Charges;
import org.bfork.ir.Facts;
import org.bfork.ir.OsrEntry;

/**
 * An {@link OsrEntry}, and where its code starts. A large program has millions, so it is flattened into one object.
 *
 * @param lowest like {@code highest} and the facts, counted from the thread's pointer
 */
record CompiledEntry(Code code, int start, int pc, int offset, int lowest, int highest, Facts facts,
        List<Assign> compensation, Charges owed) {
    /** What is known after any loop. */
    private static final Facts AT_ZERO = Facts.NONE.with(0, 0);

    static CompiledEntry of(Code code, int start, OsrEntry entry) {
        int offset = entry.offset();
        Facts facts = entry.facts();
        return new CompiledEntry(code, start, entry.pc(), offset, entry.range().low() - offset,
                entry.range().high() - offset, facts.size() == 0 ? Facts.NONE
                        : facts.size() == 1 && facts.has(offset, 0) ? AT_ZERO : facts.shifted(-offset),
                entry.compensation(), entry.owed());
    }
}
