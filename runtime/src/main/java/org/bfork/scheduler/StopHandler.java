package org.bfork.scheduler;

import org.bfork.format.Encoder;
import org.bfork.format.ReadResult;
import org.bfork.format.ReadResult.Nothing;
import org.bfork.limits.StepAccount;
import org.bfork.machine.Reports;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dump;
import org.bfork.model.Ending;
import org.bfork.model.Note;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/** Serves what a thread has stopped for, under every schedule. Many threads may call it at once. */
public final class StopHandler {
    private final Commands commands;
    private final RunOptions options;
    private final Reports reports;
    private final Notes notes;
    private final @Nullable Encoder encoder;

    public StopHandler(Commands commands, RunOptions options) {
        this.commands = commands;
        this.options = options;
        this.reports = new Reports(commands);
        this.notes = new Notes(options, reports);
        this.encoder = Encoder.of(commands.dialect());
    }

    /** For a copy of the run. A note that either of the two has reported is not reported again. */
    public StopHandler(StopHandler original) {
        this.commands = original.commands;
        this.options = original.options;
        this.reports = original.reports;
        this.notes = new Notes(original.notes);
        this.encoder = original.encoder;
    }

    /** Sets a first thread to stop where a wanted note arises. Its descendants inherit that. */
    public void watch(ThreadState first) {
        first.watchesSaturation = notes.isPending(Note.Kind.CELL_SATURATED);
        first.watchesClamping = notes.isPending(Note.Kind.POINTER_CLAMPED);
    }

    /**
     * Serves the context's thread, and returns whether that has made a step of the program, or ended the thread.
     *
     * @throws RunException if the thread fails; it stays at its command
     */
    public boolean serve(Stop stop, ThreadContext context) {
        ThreadState state = context.thread().state();
        return switch (stop) {
            case SLICE -> false;
            case DONE -> end(context);
            case FORK -> fork(context);
            case INPUT -> read(context);
            case OUTPUT_FULL -> write(context);
            case DUMP -> dump(context);
            case SATURATING -> {
                state.watchesSaturation = false;
                notes.report(Note.Kind.CELL_SATURATED, context);
                yield false;
            }
            case CLAMPING -> {
                state.watchesClamping = false;
                notes.report(Note.Kind.POINTER_CLAMPED, context);
                yield false;
            }
            case CELL_OVERFLOW, OFF_TAPE -> fail(stop, context);
            case OUT_OF_STEPS -> !context.awaitSteps() && fail(stop, context);
            case NO_MEMORY -> refuse(Ending.MEMORY_LIMIT, context);
        };
    }

    /** The error for a thread that has met a limit. */
    public RunException overLimit(Ending limit, ThreadContext context) {
        ThreadState state = context.thread().state();
        boolean tapeIsFull = commands.at(state.pc) != Command.FORK && state.tape.isLargest();
        String cause = tapeIsFull ? "a tape holds at most 2 GiB, whatever the memory limit"
                : context.ledger().capacity().describe(limit);
        return reports.failure(limit, cause, state, context.thread().number());
    }

    private boolean end(ThreadContext context) {
        ProgramThread thread = context.thread();
        if (commands.dialect().finalNewline()) {
            context.write((byte) '\n');
        }
        context.ledger().retire(thread.state().bytes());
        context.end();
        thread.observer().ended();
        return true;
    }

    private boolean fork(ThreadContext context) {
        ProgramThread parent = context.thread();
        ThreadState state = parent.state();
        if (!context.mayFork()) {
            return false;
        }
        // Both then count for what they need, whatever has run them.
        state.trim(context.ledger());
        Ending limit = context.ledger().admit(state.bytes());
        if (limit != null) {
            return refuse(limit, context);
        }
        if (commands.isInProse(state.pc)) {
            notes.report(Note.Kind.FORK_IN_WORD, context);
        }
        notes.countFork(context);
        state.stepsLeft--;
        ThreadState child = state.fork();
        context.fork(child, parent.observer().forked(child));
        return true;
    }

    private boolean write(ThreadContext context) {
        ThreadState state = context.thread().state();
        if (encoder == null) {
            context.write((byte) state.tape.get());
        } else {
            byte[] text = encoder.encode(state.tape.get());
            context.keepTogether(text.length);
            for (byte part : text) {
                context.write(part);
            }
        }
        state.pc++;
        state.stepsLeft--;
        return true;
    }

    private boolean read(ThreadContext context) {
        ThreadState state = context.thread().state();
        ReadResult result = context.read();
        if (result == Nothing.NOT_YET) {
            return false;
        }
        if (result instanceof ReadResult.Rejection(Ending ending, String cause)) {
            throw reports.failure(ending, cause, state, context.thread().number());
        }
        notes.countRead(result == Nothing.END, context);
        if (result instanceof ReadResult.Value(long value)) {
            state.read(value);
        } else {
            state.inputHasEnded |= context.inputStaysEnded() && !notes.countsReadsPastEnd();
            state.readPastEnd(commands.dialect());
        }
        state.stepsLeft--;
        return true;
    }

    private boolean dump(ThreadContext context) {
        if (context.awaitTurn()) {
            ProgramThread thread = context.thread();
            Dump dump = reports.dump(thread.state(), thread.number());
            context.report(() -> options.dumpListener().accept(dump));
            thread.state().pc++;
        }
        return false;
    }

    private boolean fail(Stop stop, ThreadContext context) {
        if (context.awaitTurn()) {
            ProgramThread thread = context.thread();
            throw switch (stop) {
                case CELL_OVERFLOW -> reports.cellOverflow(thread.state(), thread.number());
                case OFF_TAPE -> reports.offTape(thread.state(), thread.number());
                default -> reports.failure(Ending.STEP_LIMIT,
                        StepAccount.describe(StepAccount.allowedBy(options.limits())), thread.state(), thread.number());
            };
        }
        return false;
    }

    private boolean refuse(Ending limit, ThreadContext context) {
        if (!context.awaitRoom()) {
            throw overLimit(limit, context);
        }
        return false;
    }
}
