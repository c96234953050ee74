package org.bfork.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.atomic.AtomicInteger;
import org.bfork.engine.x86.NativeBackend;
import org.bfork.machine.Executor;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Metering;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Engine;
import org.bfork.model.Limits;
import org.bfork.model.Result;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.bfork.model.Source;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.bfork.tiers.CodeCache;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SupervisorTest {
    private final AtomicInteger born = new AtomicInteger(1);
    private final AtomicInteger ended = new AtomicInteger();
    private final ThreadObserver census = new ThreadObserver() {
        @Override
        public ThreadObserver forked(ThreadState child) {
            born.incrementAndGet();
            return this;
        }

        @Override
        public void ended() {
            ended.incrementAndGet();
        }
    };

    @ParameterizedTest
    @EnumSource(Schedule.class)
    void theObserverSeesEveryThreadEndOnceWhenARunStopsEarly(Schedule schedule) {
        Commands commands = parse("Y[+[Y+]]");
        RunOptions options = RunOptions.DEFAULT.withSchedule(schedule).withLimits(Limits.DEFAULT.withMaxThreads(300));

        Result result = run(commands, new CodeCache(commands).executor(Engine.INTERPRETER, Metering.NONE), options);

        assertEquals(Ending.THREAD_LIMIT, result.ending());
        assertEquals(result.threadsStarted(), born.get());
        assertEquals(born.get(), ended.get());
    }

    @Test
    void aFullHeapIsTheMemoryLimit() {
        Result result = run(parse(""), new Broken(new OutOfMemoryError()), RunOptions.DEFAULT);

        assertEquals(Ending.MEMORY_LIMIT, result.ending());
    }

    @Test
    void aBugInAnEngineReachesTheCaller() {
        assertThrows(IllegalStateException.class,
                () -> run(parse(""), new Broken(new AssertionError()), RunOptions.DEFAULT));
    }

    @Test
    void lockstepInterpretsWhateverTheEngine() {
        RunOptions lockstep = RunOptions.DEFAULT.withSchedule(Schedule.LOCKSTEP);
        Commands commands = parse("+[-]");
        Engine fastest = NativeBackend.obstacle() == null ? Engine.NATIVE : Engine.BYTECODE;

        assertEquals(Engine.INTERPRETER,
                run(commands, new CodeCache(commands).executor(fastest, Metering.NONE), lockstep).engineUsed());
    }

    private Result run(Commands commands, Executor executor, RunOptions options) {
        return Supervisor.start(commands, executor, Streams.collecting(new byte[0]), options, census).await();
    }

    private static Commands parse(String code) {
        return Parser.parse(Source.of("test", code), Dialect.BRAINFORK);
    }

    private record Broken(Error error) implements Executor {
        @Override
        public Stop run(ThreadState state, MemoryBudget budget) {
            throw error;
        }

        @Override
        public Engine engine() {
            return Engine.NATIVE;
        }
    }
}
