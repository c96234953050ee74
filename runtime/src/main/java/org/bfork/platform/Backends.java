package org.bfork.platform;

import java.util.List;
import org.bfork.engine.Backend;
import org.bfork.engine.BaselineBackend;
import org.bfork.engine.Code;
import org.bfork.engine.bytecode.BytecodeBackend;
import org.bfork.engine.interpreter.InterpreterBackend;
import org.bfork.engine.x86.NativeBackend;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.machine.Metering;
import org.bfork.model.Dialect;
import org.bfork.model.Engine;
import org.jspecify.annotations.Nullable;

/**
 * The back ends that serve an {@link Engine} on this platform.
 *
 * @param first makes the first code
 * @param forLongRuns takes over from that code in long runs, if there is a back end that is worth its warm-up
 * @param baseline makes unoptimised code meanwhile, where there is machine code
 * @param atOnce whether to compile before the run
 */
public record Backends(Backend first, @Nullable Backend forLongRuns, @Nullable BaselineBackend baseline,
        boolean atOnce) {
    /** GraalVM sets this property in a native image, which loads no classes. */
    private static final boolean IS_IMAGE = System.getProperty("org.graalvm.nativeimage.imagecode") != null;

    /**
     * Finds out what this platform can do.
     *
     * @throws UnsupportedOperationException if the engine is native or bytecode, and such code cannot be had
     */
    public static Backends of(Engine engine) {
        return switch (engine) {
            case INTERPRETER -> new Backends(new InterpreterBackend(), null, null, false);
            case BYTECODE -> new Backends(insistOnBytecode(), null, null, true);
            case NATIVE -> insistOnMachineCode();
            case AUTO -> NativeBackend.obstacle() == null ? machineCode(false)
                    : new Backends(new InterpreterBackend(), IS_IMAGE ? null : new BytecodeBackend(), null, false);
        };
    }

    /** Baseline code counts nothing but steps, so the profiler and watches do without. */
    public @Nullable BaselineBackend baselineFor(Metering metering) {
        return metering == Metering.NONE || metering == Metering.STEPS ? baseline : null;
    }

    private static Backend insistOnBytecode() {
        if (IS_IMAGE) {
            throw new UnsupportedOperationException("bytecode needs a JVM, and this is a native image");
        }
        return new BytecodeBackend();
    }

    private static Backends insistOnMachineCode() {
        String obstacle = NativeBackend.obstacle();
        if (obstacle != null) {
            throw new UnsupportedOperationException(obstacle);
        }
        Backends backends = machineCode(true);
        backends.first().prepare();
        return backends;
    }

    private static Backends machineCode(boolean atOnce) {
        NativeBackend backend = new NativeBackend(true);
        Backend fallback = IS_IMAGE ? new InterpreterBackend() : new BytecodeBackend();
        return new Backends(new WithFallback(backend, fallback), null, backend, atOnce);
    }

    /** A system can refuse executable pages at any time. */
    record WithFallback(Backend preferred, Backend fallback) implements Backend {
        @Override
        public Code compile(List<Op> routines, Dialect dialect, Metering metering, CompileBudget budget) {
            try {
                return preferred.compile(routines, dialect, metering, budget);
            } catch (UnsupportedOperationException _) {
                return fallback.compile(routines, dialect, metering, budget);
            }
        }

        @Override
        public boolean needsPreparing() {
            return preferred.needsPreparing();
        }

        @Override
        public void prepare() {
            preferred.prepare();
        }
    }
}
