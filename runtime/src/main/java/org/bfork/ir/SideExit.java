package org.bfork.ir;

import java.util.ArrayList;
import java.util.List;

/**
 * Where optimised code deoptimises: it hands the thread back to a lower tier, at a command. Optimised code puts off
 * stores and does work early, so the exit carries <em>compensation</em>, which makes the tape what the commands would
 * have made it. For example, if the second addition of {@code [->+>+<<]} overflows, the compensation takes back the
 * first, and the stepper runs the loop up to the exact command.
 *
 * @param pc the next command
 * @param offset where the thread's pointer is
 * @param compensation the stores that have been put off, and the undoing of those that were done early
 * @param needsStepper whether that command cannot run in optimised code, even with fuel and a larger window
 * @param mispredicted the {@code [} of the loop on which a speculation has failed, or {@link #NO_LOOP}
 * @param correction for the count of steps; it applies before the compensation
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

    /** Tells of the cells that are touched on the way out, and of the one that the pointer is put on. */
    public void declare(Effects effects) {
        effects.reads(offset);
        correction.owed().declare(effects);
        correction.advanced().declare(effects);
        if (compensation instanceof UndoList undo) {
            undo.declare(effects);
        } else {
            effects.assigns(compensation);
        }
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
