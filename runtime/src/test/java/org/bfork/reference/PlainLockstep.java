package org.bfork.reference;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.bfork.format.InputBuffer;
import org.bfork.format.ReadResult;
import org.bfork.limits.Capacity;
import org.bfork.limits.Ledger;
import org.bfork.limits.StepAccount;
import org.bfork.machine.Reports;
import org.bfork.machine.Stepper;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.Ending;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.bfork.scheduler.ProgramThread;
import org.bfork.scheduler.StopHandler;
import org.bfork.scheduler.ThreadContext;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;

/**
 * The lockstep schedule, one command at a time. Unlike the {@link Reference} it uses the runtime's stepper and ledger,
 * so it also says where the limit on memory falls.
 */
public final class PlainLockstep {
    /** A live thread. */
    public static final class Member implements ProgramThread {
        public final String path;
        private final long number;
        private final ThreadState state;
        private int children;
        private boolean hasEnded;

        Member(long number, String path, ThreadState state) {
            this.number = number;
            this.path = path;
            this.state = state;
        }

        @Override
        public ThreadState state() {
            return state;
        }

        @Override
        public ThreadObserver observer() {
            return ThreadObserver.NONE;
        }

        @Override
        public long number() {
            return number;
        }

        public boolean hasEnded() {
            return hasEnded;
        }
    }

    public final Commands commands;
    public final Ledger ledger;
    public final List<Member> threads = new ArrayList<>();
    public final ByteArrayOutputStream output = new ByteArrayOutputStream();
    public final ByteArrayInputStream input;

    private final InputBuffer buffer;
    private final StopHandler stops;
    private final long maxOutput;
    private final long maxSteps;
    private long steps;

    public PlainLockstep(RandomPrograms.Case given, RunOptions options) {
        this.commands = Parser.parse(Source.of("test", given.code()), given.dialect());
        this.ledger = new Ledger(Capacity.of(options.limits()));
        this.input = new ByteArrayInputStream(given.input());
        this.buffer = new InputBuffer(given.dialect());
        this.stops = new StopHandler(commands, options);
        this.maxOutput = options.limits().maxOutput().orElse(Long.MAX_VALUE);
        this.maxSteps = StepAccount.allowedBy(options.limits());
        ThreadState first = new ThreadState(given.dialect());
        stops.watch(first);
        ledger.admitFirst(first.bytes());
        threads.add(new Member(1, "1", first));
    }

    public long steps() {
        return steps;
    }

    /** Runs a round, with each turn through the given function. Throws {@link RunException} if a command fails. */
    public void round(BiConsumer<Member, Runnable> aroundTurn) {
        for (Member thread : List.copyOf(threads)) {
            aroundTurn.accept(thread, () -> {
                int before = threads.size();
                step(thread);
                if (threads.size() > before) {
                    step(threads.getLast());
                }
            });
        }
        threads.removeIf(Member::hasEnded);
    }

    private void step(Member thread) {
        Stepper stepper = new Stepper(commands);
        thread.state.stepsLeft = maxSteps - steps;
        Stop stop = stepper.step(thread.state, ledger);
        while (stop != null && !stops.serve(stop, new Context(thread))) {
            stop = stepper.step(thread.state, ledger);
        }
        steps = maxSteps - thread.state.stepsLeft;
    }

    private final class Context implements ThreadContext {
        private final Member thread;

        Context(Member thread) {
            this.thread = thread;
        }

        @Override
        public Member thread() {
            return thread;
        }

        @Override
        public Ledger ledger() {
            return ledger;
        }

        @Override
        public ReadResult read() {
            ReadResult result = buffer.poll();
            for (; result == ReadResult.Nothing.NOT_YET; result = buffer.poll()) {
                if (input.available() == 0) {
                    buffer.end();
                } else {
                    buffer.add(new byte[] {(byte) input.read()}, 0, 1);
                }
            }
            return result;
        }

        @Override
        public boolean inputStaysEnded() {
            return false;
        }

        @Override
        public void write(byte value) {
            if (output.size() == maxOutput) {
                throw new Reports(commands).failure(Ending.OUTPUT_LIMIT, "too much", thread.state, thread.number);
            }
            output.write(value);
        }

        @Override
        public void report(Runnable event) {
            event.run();
        }

        @Override
        public void fork(ThreadState child, ThreadObserver observer) {
            threads.add(new Member(ledger.nextNumber(), thread.path + "." + ++thread.children, child));
        }

        @Override
        public void end() {
            thread.hasEnded = true;
        }
    }
}
