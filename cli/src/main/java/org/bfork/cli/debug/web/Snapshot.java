package org.bfork.cli.debug.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.bfork.cli.debug.session.DebugSession;
import org.bfork.cli.debug.session.Driver;
import org.bfork.cli.messages.TerminalText;
import org.bfork.inspect.debug.Debugger;
import org.bfork.inspect.debug.OutputTail;
import org.bfork.inspect.debug.ThreadName;
import org.bfork.inspect.debug.Trap;
import org.bfork.inspect.transcript.Screen;
import org.jspecify.annotations.Nullable;

/**
 * The answer to every call. {@code protocol.d.ts} has the same types for the page.
 *
 * @param text only if the page's revision is another
 * @param disk none without a file
 * @param activity "broken", "paused", "running", "replaying", "waiting" or "ended"
 * @param run none while the text does not parse
 */
record Snapshot(String name, int revision, @Nullable String text, boolean hasFile, boolean isUnsaved,
        SourceFile.@Nullable Disk disk, List<String> examples, Map<String, String> rules, List<String> ruleWords,
        int session, String activity, Status status, List<Remark> findings, List<Remark> notes, List<TrapLabel> traps,
        Input input, @Nullable Run run, @Nullable Refusal refusal) {
    /** Why a call has done nothing. */
    record Refusal(String reason, boolean fileHasChanged) { }

    /**
     * A breakpoint has an offset, and a watch a cell.
     *
     * @param thread if it was named by its number
     * @param threadName its number or its path
     */
    record TrapLabel(int number, @Nullable Integer offset, @Nullable Long cell, @Nullable Long thread,
            @Nullable String value, @Nullable String threadName, @Nullable Condition condition) {
        static TrapLabel of(Trap trap) {
            Long thread = trap.thread().filter(name -> !name.isPath()).map(ThreadName::key).orElse(null);
            String threadName = trap.thread().map(ThreadName::text).orElse(null);
            return switch (trap) {
                case Trap.Breakpoint(int number, int offset, _, Optional<Trap.Condition> condition) -> new TrapLabel(
                        number, offset, null, thread, null, threadName, condition.map(Condition::of).orElse(null));
                case Trap.Watch(int number, long cell, _, OptionalLong value) -> new TrapLabel(number, null, cell,
                        thread, value.isPresent() ? Long.toUnsignedString(value.getAsLong()) : null, threadName, null);
            };
        }
    }

    /** Without a cell, it is about the one under the pointer. */
    record Condition(@Nullable Long cell, String value) {
        static Condition of(Trap.Condition condition) {
            return new Condition(condition.cell().isPresent() ? condition.cell().getAsLong() : null,
                    Long.toUnsignedString(condition.value()));
        }
    }

    /** The input on either side of the next byte to be read, as far as it is shown. */
    record Input(String read, String unread, boolean hasEnded) {
        private static final int SHOWN = 200;

        static Input of(Workspace workspace) {
            int read = workspace.session().map(session -> session.debugger().inputRead()).orElse(0);
            try (InputStream in = workspace.translatedInput()) {
                in.skipNBytes(Math.max(0, read - SHOWN));
                return new Input(new String(in.readNBytes(Math.min(read, SHOWN)), UTF_8),
                        new String(in.readNBytes(SHOWN), UTF_8), workspace.input.hasEnded());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** The last bytes, with a character for each, and pairs of a thread and how many in a row it has written. */
    record Output(long first, String bytes, List<long[]> writers) {
        static Output of(OutputTail tail) {
            byte[] kept = tail.bytes();
            int shown = Math.min(kept.length, OutputTail.WRITERS_KEPT);
            List<long[]> writers = new ArrayList<>();
            for (long index = tail.total() - shown; index < tail.total(); index++) {
                if (writers.isEmpty() || writers.getLast()[0] != tail.writerOf(index)) {
                    writers.add(new long[] {tail.writerOf(index), 0});
                }
                writers.getLast()[1]++;
            }
            return new Output(tail.total() - shown, new String(kept, kept.length - shown, shown, ISO_8859_1), writers);
        }
    }

    /**
     * Rounds are strings, since a script's numbers have 53 bits.
     *
     * @param screen only if the call has named an order
     */
    record Run(String round, String furthestRound, boolean isAtStart, boolean isInLoop, long marks, Threads threads,
            Output output, @Nullable Screen screen) {
        static Run of(Workspace workspace, DebugSession session, Viewport viewport) {
            Debugger debugger = session.debugger();
            return new Run(Long.toString(debugger.round()), Long.toString(debugger.furthestRound()),
                    debugger.isAtStart(), !debugger.loopsAround().isEmpty(), debugger.traps().marks(),
                    Threads.of(debugger, viewport), Output.of(debugger.output()), viewport.order().map(order ->
                            debugger.output().transcript().screen(order, Threads.listedAlive(debugger)::contains,
                                    Echo.of(workspace)::lineAt)).orElse(null));
        }
    }

    static Snapshot of(Workspace workspace, Driver driver, Status status, Viewport viewport,
            @Nullable Refusal refusal) {
        Document document = workspace.document;
        return new Snapshot(TerminalText.escape(document.name()), document.revision(),
                viewport.revision() == document.revision() ? null : document.text(), document.hasFile(),
                document.isUnsaved(), document.disk().orElse(null),
                document.hasFile() ? List.of() : Assets.EXAMPLES, workspace.rules.values(),
                workspace.rules.words(), workspace.sessions(), activity(workspace, driver),
                driver.isWaiting() ? statusOfWait(workspace).orElse(status) : status,
                workspace.findings().stream().map(Remark::of).toList(),
                workspace.notes().stream().map(Remark::of).toList(),
                workspace.traps().stream().map(TrapLabel::of).toList(), Input.of(workspace),
                workspace.session().map(session -> Run.of(workspace, session, viewport)).orElse(null), refusal);
    }

    private static Optional<Status> statusOfWait(Workspace workspace) {
        return workspace.session().map(DebugSession::debugger).filter(debugger -> debugger.threadsAlive() > 1)
                .map(debugger -> Status.ofWait(debugger.threadInTurn()));
    }

    private static String activity(Workspace workspace, Driver driver) {
        if (driver.isMoving()) {
            return driver.isWaiting() ? "waiting" : driver.isReplaying() ? "replaying" : "running";
        }
        return workspace.session().map(session -> session.debugger().hasEnded() ? "ended" : "paused").orElse("broken");
    }
}
