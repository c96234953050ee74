package org.bfork.cli.debug.prompt;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bfork.cli.console.Dialogue;
import org.bfork.cli.console.Screen;
import org.bfork.cli.debug.session.DebugSession;
import org.bfork.cli.debug.session.Places;
import org.bfork.cli.debug.session.Stop;
import org.bfork.cli.debug.session.Wording;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.Style;
import org.bfork.inspect.debug.Debugger;
import org.bfork.inspect.debug.Halt;
import org.bfork.inspect.debug.Hit;
import org.bfork.inspect.debug.OutputTail;
import org.bfork.inspect.debug.ThreadView;
import org.bfork.model.Ending;
import org.bfork.model.RunException;

/** Shows the state of a debugged program, and why it has stopped. */
final class Display {
    private static final int MAX_THREADS = 50;
    private static final int MAX_LOOPS = 50;
    private static final int MAX_HITS = 5;
    private static final int LINES_AROUND_A_STOP = 2;
    private static final int LINES_AROUND_IN_A_LIST = 5;

    private final DebugSession session;
    private final Debugger debugger;
    private final Places places;
    private final Dialogue dialogue;
    private final Screen screen;
    private final SourceLines lines;
    /** The middle of the lines that were listed last, if any were since the last stop. */
    private Optional<Long> listed = Optional.empty();

    Display(DebugSession session, Dialogue dialogue) {
        this.session = session;
        this.debugger = session.debugger();
        this.places = session.places();
        this.dialogue = dialogue;
        this.screen = dialogue.screen();
        this.lines = new SourceLines(places, screen.hasColour());
    }

    void show(Stop stop) {
        listed = Optional.empty();
        stop.remarks().forEach(screen::print);
        if (stop.editsUndone() > 0) {
            screen.print("Undid " + Wording.count(stop.editsUndone(), "set command") + ".");
        }
        switch (stop.halt()) {
            case Halt.Arrived _ -> stop();
            case Halt.Trapped(List<Hit> hits) -> trapped(hits);
            case Halt.Failed(RunException cause) -> failed(cause);
        }
    }

    /** The selected thread: where it is, the source there, and its tape. */
    void stop() {
        listed = Optional.empty();
        ThreadView thread = debugger.selected();
        if (debugger.hasEnded()) {
            screen.print("The program has ended after " + Wording.count(debugger.round(), "round")
                    + ". Thread " + thread.number() + " left this tape:");
        } else {
            screen.print(Style.BOLD.apply(places.name(thread.offset()) + ":", screen.hasColour()) + " " + status());
            screen.print(lines.around(places.position(thread.offset()).line(), LINES_AROUND_A_STOP, thread.offset()));
        }
        dialogue.show(thread.tape());
    }

    /** The source around a line, or else after what was just listed, or else around the selected thread. */
    void list(Optional<Long> line) {
        int offset = debugger.selected().offset();
        long wanted = line.or(() -> listed.map(before -> before + 2 * LINES_AROUND_IN_A_LIST + 1))
                .orElse((long) places.position(offset).line());
        long middle = Math.min(wanted, places.lastLine());
        listed = Optional.of(middle);
        screen.print(lines.around(middle, LINES_AROUND_IN_A_LIST, offset));
    }

    /** The selected thread's place, the loops around that, and its parent. */
    void where() {
        ThreadView thread = debugger.selected();
        screen.print(places.name(thread.offset()) + ": " + status());
        List<Integer> loops = debugger.loopsAround();
        loops.stream().limit(MAX_LOOPS).forEach(open -> screen.print("  in the loop at " + places.name(open)));
        if (loops.size() > MAX_LOOPS) {
            screen.print("  in " + Wording.count(loops.size() - MAX_LOOPS, "more loop"));
        }
        if (thread.parent() > 0) {
            screen.print("  forked by thread " + thread.parent());
            screen.print("  its path in the fork tree is " + thread.path());
        }
    }

    void cell(long index) {
        screen.print("cell " + index + " = " + Wording.value(debugger.selected().tape().cell(index)));
    }

    /** The fork tree of the live threads with this number or a higher one. */
    void threads(long first) {
        List<ThreadView> threads =
                debugger.threads().filter(thread -> thread.number() >= first).limit(MAX_THREADS + 1).toList();
        screen.print(Wording.count(debugger.threadsAlive(), "thread") + " alive, of " + debugger.threadsStarted()
                + " started");
        List<ThreadView> shown = threads.subList(0, Math.min(MAX_THREADS, threads.size()));
        if (!shown.isEmpty()) {
            screen.print(TreeDrawing.of(shown, debugger.selected().number(), places, dialogue.isTyped()));
        }
        // Scripts rely on the form of the tree's lines, so they get the paths on a line of their own.
        if (!dialogue.isTyped() && shown.stream().anyMatch(thread -> thread.parent() > 0)) {
            screen.print(shown.stream().map(thread -> thread.number() + "=" + thread.path())
                    .collect(Collectors.joining(" ", "paths: ", "")));
        }
        if (threads.size() > MAX_THREADS) {
            screen.print("There are more: threads " + threads.getLast().number() + " lists the next.");
        }
    }

    void output() {
        OutputTail output = debugger.output();
        byte[] bytes = output.bytes();
        if (bytes.length == 0) {
            screen.print("No output yet.");
        } else if (bytes.length < output.total()) {
            screen.print("The last " + bytes.length + " of " + output.total() + " bytes:");
        }
        screen.print(bytes);
    }

    private String status() {
        ThreadView thread = debugger.selected();
        long alive = debugger.threadsAlive();
        return "thread " + thread.number() + (alive > 1 ? " (" + alive + " alive)" : "") + ", round " + debugger.round()
                + (places.isEnd(thread.offset()) ? ", at the end of the program" : "");
    }

    private void trapped(List<Hit> hits) {
        session.wording().describe(hits, MAX_HITS)
                .forEach(hit -> screen.print(Style.YELLOW.apply(hit, screen.hasColour())));
        stop();
    }

    private void failed(RunException cause) {
        if (cause.ending() == Ending.CANCELLED) {
            dialogue.reportInterrupt();
            stop();
            return;
        }
        Message error = session.describe(cause);
        screen.print(error.render(screen.hasColour()));
        if (error.place() == null) {
            stop();
        } else {
            screen.print("Stopped before this command: " + status());
            dialogue.show(debugger.selected().tape());
        }
    }
}
