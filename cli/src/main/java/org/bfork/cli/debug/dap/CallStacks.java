package org.bfork.cli.debug.dap;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bfork.cli.debug.session.DebugSession;
import org.bfork.cli.debug.session.Mistake;
import org.bfork.inspect.debug.Debugger;
import org.bfork.inspect.debug.ThreadView;
import org.eclipse.lsp4j.debug.StackFrame;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StackTraceResponse;
import org.eclipse.lsp4j.debug.Thread;
import org.eclipse.lsp4j.debug.ThreadsResponse;

/** The threads, and as each one's stack the loops that it is in. */
record CallStacks(DebugSession session, ProgramFile file, References references) {
    /** The editor asks for the list at every stop, and the protocol has no pages for it. */
    private static final int MAX_THREADS = 20_000;

    /** The protocol's ids are ints, so after two billion forks they start again. */
    static int idOf(ThreadView thread) {
        return (int) ((thread.number() - 1) % Integer.MAX_VALUE) + 1;
    }

    static ThreadsResponse listing(Stream<ThreadView> threads) {
        ThreadsResponse response = new ThreadsResponse();
        response.setThreads(threads.map(view -> {
            Thread thread = new Thread();
            thread.setId(idOf(view));
            thread.setName("thread " + view.number() + (view.number() == 1 ? "" : " (" + view.path() + ")"));
            return thread;
        }).toArray(Thread[]::new));
        return response;
    }

    /** The oldest, and the one that is followed. */
    ThreadsResponse threads() {
        Debugger debugger = session.debugger();
        List<ThreadView> oldest = debugger.threads().limit(MAX_THREADS).toList();
        boolean isLeftOut = oldest.size() == MAX_THREADS && debugger.selected().number() > oldest.getLast().number();
        return listing(Stream.concat(oldest.stream(), isLeftOut ? Stream.of(debugger.selected()) : Stream.empty()));
    }

    /** Returns false if no thread with that id is alive. */
    boolean follow(int id) {
        Debugger debugger = session.debugger();
        return LongStream.iterate(id, number -> number <= debugger.threadsStarted(),
                number -> number + Integer.MAX_VALUE).anyMatch(debugger::select);
    }

    /** A frame is named after its loop, and stands where the thread is, or where the next loop inwards opens. */
    StackTraceResponse frames(StackTraceArguments request) {
        Debugger debugger = session.debugger();
        long followed = debugger.selected().number();
        if (!follow(request.getThreadId())) {
            throw new Mistake("thread " + request.getThreadId() + " is not alive");
        }
        ThreadView thread = debugger.selected();
        List<Integer> loops = debugger.loopsAround();
        debugger.select(followed);
        int levels = Objects.requireNonNullElse(request.getLevels(), 0);
        StackTraceResponse response = new StackTraceResponse();
        response.setTotalFrames(loops.size() + 1);
        response.setStackFrames(IntStream
                .rangeClosed(Math.max(0, Objects.requireNonNullElse(request.getStartFrame(), 0)), loops.size())
                .limit(levels > 0 ? levels : Integer.MAX_VALUE)
                .mapToObj(level -> frame(thread, level == 0 ? thread.offset() : loops.get(level - 1),
                        level < loops.size() ? "loop at " + session.places().position(loops.get(level)) : "program"))
                .toArray(StackFrame[]::new));
        return response;
    }

    private StackFrame frame(ThreadView thread, int offset, String name) {
        StackFrame frame = new StackFrame();
        frame.setId(references.add(new References.Whole(thread.number())));
        frame.setName(name);
        frame.setSource(file.source());
        frame.setLine(file.line(offset));
        frame.setColumn(file.column(offset));
        return frame;
    }
}
