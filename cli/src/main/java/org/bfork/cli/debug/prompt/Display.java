package org.bfork.cli.debug;

import java.util.List;
import org.bfork.cli.console.Dialogue;
import org.bfork.cli.console.Screen;
import org.bfork.cli.messages.Failures;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.SourceWindow;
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
    private static final int MAX_HITS = 5;
    private static final int MAX_THREADS = 50;

    private final Debugger debugger;
    private final Places places;
    private final Dialogue dialogue;
    private final Screen screen;

    Display(Debugger debugger, Places places, Dialogue dialogue) {
        this.debugger = debugger;
        this.places = places;
        this.dialogue = dialogue;
        this.screen = dialogue.screen();
    }

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    void halt(Halt halt) {
        switch (halt) {
            case Halt.Arrived _ -> stop();
            case Halt.Trapped(List<Hit> hits) -> trapped(hits);
            case Halt.Failed(RunException cause) -> failed(cause);
        }
    }

    /** The selected thread: where it is, the source there, and its tape. */
    void stop() {
        ThreadView thread = debugger.selected();
        if (debugger.hasEnded()) {
            screen.print("The program has ended after " + count(debugger.round(), "round") + ". Thread "
                    + thread.number() + " left this tape:");
        } else {
            screen.print(Style.BOLD.apply(places.name(thread.offset()) + ":", screen.hasColour()) + " " + status());
            screen.print(SourceWindow.around(places.source(), places.position(thread.offset()))
                    .render(screen.hasColour()));
        }
        dialogue.show(thread.tape());
    }

    /** The fork tree of the live threads with this number or a higher one. */
    void threads(long first) {
        List<ThreadView> threads =
                debugger.threads().filter(thread -> thread.number() >= first).limit(MAX_THREADS + 1).toList();
        screen.print(count(debugger.threads().count(), "thread") + " alive, of " + debugger.threadsStarted()
                + " started");
        List<ThreadView> shown = threads.subList(0, Math.min(MAX_THREADS, threads.size()));
        if (!shown.isEmpty()) {
            screen.print(ForkTree.draw(shown, debugger.selected().number(), places));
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
        long alive = debugger.threads().count();
        return "thread " + thread.number() + (alive > 1 ? " (" + alive + " alive)" : "") + ", round " + debugger.round()
                + (places.isEnd(thread.offset()) ? ", at the end of the program" : "");
    }

    private void trapped(List<Hit> hits) {
        hits.stream().limit(MAX_HITS).forEach(hit ->
                screen.print(Style.YELLOW.apply(describe(hit), screen.hasColour())));
        if (hits.size() > MAX_HITS) {
            screen.print("And " + (hits.size() - MAX_HITS) + " more in this round.");
        }
        stop();
    }

    private String describe(Hit hit) {
        return switch (hit) {
            case Hit.AtBreakpoint at -> "Breakpoint " + at.breakpoint().number() + ": thread " + at.thread();
            case Hit.AtMark at -> "Breakpoint # at " + places.name(at.offset()) + ": thread " + at.thread();
            case Hit.CellChanged change -> "Watch " + change.watch().number() + ": cell " + change.watch().cell()
                    + " of thread " + change.thread() + " went from " + Long.toUnsignedString(change.before())
                    + " to " + Long.toUnsignedString(change.after()) + " at " + places.name(change.offset());
        };
    }

    private void failed(RunException cause) {
        if (cause.ending() == Ending.CANCELLED) {
            dialogue.reportInterrupt();
            stop();
            return;
        }
        Message error = Failures.describe(cause, places.source(), debugger.threadsStarted() > 1);
        screen.print(error.render(screen.hasColour()));
        if (error.place() == null) {
            stop();
        } else {
            screen.print("Stopped before this command: " + status());
            dialogue.show(debugger.selected().tape());
        }
    }
}
