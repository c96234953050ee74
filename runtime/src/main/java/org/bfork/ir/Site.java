package org.bfork.ir;

import java.util.ArrayList;
import java.util.List;

/**
 * Where optimised code hands a thread back. Once {@code fixUps} are applied, the tape is as the commands would have it.
 *
 * @param pc the next command
 * @param offset where the thread's pointer is
 * @param fixUps what the code has put off, and the undoing of what it has done ahead
 * @param needsStepper whether that command cannot run in optimised code, even with fuel and a larger window
 * @param mispredicted the {@code [} of a loop that has not behaved as the optimiser guessed, or {@link #NO_LOOP}
 * @param balance what the count is to be corrected by, before the fix-ups
 */
public record Site(int pc, int offset, List<Assign> fixUps, boolean needsStepper, int mispredicted, Balance balance) {
    public static final int NO_LOOP = -1;

    public Site(int pc, int offset, List<Assign> fixUps) {
        this(pc, offset, fixUps, true, NO_LOOP, Balance.EVEN);
    }

    public Site(int pc, int offset) {
        this(pc, offset, List.of());
    }

    public Site mispredicting(int loop) {
        return new Site(pc, offset, fixUps, needsStepper, loop, balance);
    }

    public Site with(Balance other) {
        return new Site(pc, offset, fixUps, needsStepper, mispredicted, other);
    }

    /** The same way out, from before some assignments. */
    public Site before(List<Assign> putOff) {
        List<Assign> all = new ArrayList<>(putOff);
        all.addAll(fixUps);
        return new Site(pc, offset, all, needsStepper, mispredicted, balance);
    }
}
