package org.bfork.tiers;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.bfork.engine.Code;
import org.bfork.engine.interpreter.Encoder;
import org.bfork.engine.x86.NativeCode;
import org.bfork.ir.Op;
import org.bfork.ir.Optimiser;
import org.bfork.model.Engine;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * The code of one program for one engine, which all its threads and runs share. A new version is made when the
 * stepper has done about as much work as that will take, and has seen something new. Any thread may call any method.
 */
final class Versions {
    /** Making a version costs about as much as this many steps for each loop and guard in it. */
    private static final long STEPS_PER_DOOR = 400;
    /** Searching for hot loops costs about a step for this many commands. */
    private static final int COMMANDS_PER_STEP = 8;
    private static final long GROWTH = 3;

    private final Commands commands;
    private final Engine engine;
    private final Policy policy;
    private final Heat heat;
    private final AtomicLong steps = new AtomicLong();
    private final ReentrantLock making = new ReentrantLock();
    private volatile long dueAtSteps;
    private volatile @Nullable Code current;
    private boolean linkerStarted;
    private int latest;

    /**
     * Makes the first version if the engine or the policy wants it at once.
     *
     * @throws UnsupportedOperationException if the engine is native, and machine code cannot be had
     */
    Versions(Commands commands, Engine engine, Policy policy) {
        String obstacle = engine == Engine.INTERPRETER ? null : NativeCode.obstacle();
        if (obstacle != null && engine == Engine.NATIVE) {
            throw new UnsupportedOperationException(obstacle);
        }
        this.commands = commands;
        this.engine = obstacle == null ? engine : Engine.INTERPRETER;
        this.policy = policy;
        this.heat = new Heat(commands, commands.hasAtMostRows(policy.wholeUpTo()));
        this.dueAtSteps = policy.firstSteps() + (heat.isWhole() ? 0 : commands.size() / COMMANDS_PER_STEP);
        if (policy.firstSteps() == 0 && heat.takeNews()) {
            makeVersion();
        }
    }

    Heat heat() {
        return heat;
    }

    /** The best code so far, if there is any. */
    @Nullable Code current() {
        return current;
    }

    /** Counts the stepper's work, and makes a version if one is due. */
    void countSteps(int count) {
        if (steps.addAndGet(count) >= dueAtSteps && making.tryLock()) {
            try {
                if (heat.takeNews()) {
                    makeVersion();
                }
            } catch (UnsupportedOperationException _) {
                // The system has refused more pages; the version in use is as right as a new one.
                dueAtSteps = Long.MAX_VALUE;
            } finally {
                making.unlock();
            }
        }
    }

    private void makeVersion() {
        if (engine == Engine.AUTO && !linkerStarted) {
            linkerStarted = true;
            inBackground(NativeCode::hasVectors);
        }
        List<Op> routines = Optimiser.optimise(commands, heat);
        if (engine == Engine.NATIVE) {
            current = compile(routines);
        } else {
            interpretUntilCompiled(routines);
        }
        long doors = current == null ? 0 : current.doors().count();
        // Each wait is longer than all before it, so a program that keeps showing new loops gets few versions.
        dueAtSteps = GROWTH * steps.get() + doors * STEPS_PER_DOOR;
    }

    private synchronized void interpretUntilCompiled(List<Op> routines) {
        int version = ++latest;
        if (engine == Engine.AUTO) {
            inBackground(() -> publish(version, compile(routines)));
        }
        if (!(current instanceof NativeCode)) {
            current = Encoder.encode(routines, commands.dialect());
        }
    }

    private synchronized void publish(int version, Code code) {
        if (version == latest) {
            current = code;
        }
    }

    private Code compile(List<Op> routines) {
        return new NativeCode(routines, commands.dialect(), policy.allowsVectors() && NativeCode.hasVectors());
    }

    private static void inBackground(Runnable work) {
        Thread.ofPlatform().name("bfork-compiler").daemon()
                .uncaughtExceptionHandler((_, _) -> {
                    // Where machine code cannot be had, the interpreter goes on, and the library never prints.
                })
                .start(work);
    }
}
