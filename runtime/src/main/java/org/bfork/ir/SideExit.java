package org.bfork.ir;

import java.util.ArrayList;
import java.util.List;

/**
 * Where optimised code hands a thread back. Once {@code compensation} are applied, the tape is as the commands would
 * have it.
 *
 * @param pc the next command
 * @param offset where the thread's pointer is
 * @param compensation what the code has put off, and the undoing of what it has done ahead
 * @param needsStepper whether that command cannot run in optimised code, even with fuel and a larger window
 * @param mispredicted the {@code [} of a loop that has not behaved as the optimiser guessed, or {@link #NO_LOOP}
 * @param correction what the count is to be corrected by, before the compensation
 */
public record SideExit(int pc, int offset, List<Assign> compensation, boolean needsStepper, int mispredicted,
        CountCorrection correction) {
    public static final int NO_LOOP = -1;

    public SideExit(int pc, int offset, List<Assign> compensation) {
        this(pc, offset, compensation, true, NO_LOOP, CountCorrection.NONE);
    }

    public SideExit(int pc, int offset) {
        this(pc, offset, List.of());
    }

    public SideExit mispredicting(int loop) {
        return new SideExit(pc, offset, compensation, needsStepper, loop, correction);
    }

    public SideExit with(CountCorrection other) {
        return new SideExit(pc, offset, compensation, needsStepper, mispredicted, other);
    }

    /** The same side exit, from before some assignments. */
    public SideExit before(List<Assign> putOff) {
        if (putOff.isEmpty()) {
            return this;
        }
        List<Assign> all = new ArrayList<>(putOff);
        all.addAll(compensation);
        return new SideExit(pc, offset, all, needsStepper, mispredicted, correction);
    }
}
