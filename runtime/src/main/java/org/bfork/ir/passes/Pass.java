package org.bfork.ir.passes;

import java.util.Locale;
import java.util.function.BiFunction;
import org.bfork.ir.Block;

/**
 * The optimiser's passes, in the order in which they run. Each takes the block of all routines, and returns a new one.
 * A pass has the name of its constant on the command line and in the tests, such as {@code single-trip-loops}.
 */
public enum Pass {
    TRANSLATION((_, compilation) -> Translation.apply(compilation)),
    SCANS(Scans::apply),
    /** After scans, since a loop may end with one. */
    SINGLE_TRIP_LOOPS(SingleTripLoops::apply),
    PROPAGATION(Propagation::apply),
    PEELING(Peeling::apply),
    /** This pass and the next need simplified bodies, and make operations that propagation cannot see through. */
    ACCELERATION(LoopAcceleration::apply),
    SWITCHES(Switches::apply),
    /** After it, no pass may add an access or an entry: each entry then lists the cells that the code needs. */
    GUARD_TRIMMING((routines, _) -> GuardTrimming.apply(routines)),
    /** It finds strided loops by their trimmed guards. */
    REGISTER_PROMOTION(RegisterPromotion::apply);

    @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method.
    private final BiFunction<Block, Compilation, Block> rewrite;

    Pass(BiFunction<Block, Compilation, Block> rewrite) {
        this.rewrite = rewrite;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    Block apply(Block routines, Compilation compilation) {
        return rewrite.apply(routines, compilation);
    }
}
