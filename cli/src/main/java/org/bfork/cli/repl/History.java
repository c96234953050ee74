package org.bfork.cli.repl;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.bfork.inspect.debug.Workbench;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;

/**
 * Makes every change to a workbench, and keeps the way back and the code that still stands.
 *
 * <p>Running the code again would need its input again, and could not stop where Ctrl-C did. So each change keeps a
 * copy of the tape from before it, and the oldest copies make room for new ones.
 *
 * <p>An entry is a change if it altered the tape, moved the pointer, read, wrote or forked. Any other, such as a
 * comment or {@code [-]} on a 0, joins the draft and is undone with the change before it, unless it stopped early.
 */
final class History {
    /** @param name what the user knows it by */
    record Change(String name, boolean read, boolean wrote) { }

    /** @param bytes the memory that nothing else holds */
    private record WayBack(Change change, Workbench.Snapshot tape, Draft draft, long bytes) { }

    /** For the copies, and as much again for the draft. */
    private final long roomBytes = Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 16);
    private final Workbench workbench;
    private final Deque<WayBack> waysBack = new ArrayDeque<>();
    private Draft draft = Draft.EMPTY;
    private long bytes;
    private boolean hasForgotten;

    History(Workbench workbench) {
        this.workbench = workbench;
    }

    /** As {@link Workbench#run}. */
    Optional<RunException> run(String name, Source code, RunOptions options, InputStream in, OutputStream out) {
        Optional<Workbench.Snapshot> before = workbench.snapshot(roomBytes);
        Optional<RunException> failure = workbench.run(code, options, in, out);
        Piece piece = Piece.of(code, workbench.threadsStarted() > 1, failure.isPresent());
        Change change = new Change(name, workbench.hasRead(), workbench.hasWritten());
        boolean changed = piece.hasCommands()
                && (piece.forked() || change.read() || change.wrote() || tapeMayDifferFrom(before));
        if (changed || failure.isEmpty()) {
            advance(change, changed, before, draft.with(piece, roomBytes));
        }
        return failure;
    }

    void reset() {
        Optional<Workbench.Snapshot> before = workbench.snapshot(roomBytes);
        workbench.reset();
        advance(new Change(":reset", false, false), tapeMayDifferFrom(before), before, Draft.EMPTY);
    }

    /** Takes the last change back and returns it; empty if none is kept. */
    Optional<Change> undo() {
        WayBack last = waysBack.pollLast();
        if (last == null) {
            return Optional.empty();
        }
        bytes -= last.bytes();
        workbench.restore(last.tape());
        draft = last.draft();
        return Optional.of(last.change());
    }

    /** Whether there are changes that cannot be undone, for want of room. */
    boolean hasForgotten() {
        return hasForgotten;
    }

    /** The code that has run since the last reset, and has not been undone. */
    Draft draft() {
        return draft;
    }

    private boolean tapeMayDifferFrom(Optional<Workbench.Snapshot> before) {
        return before.filter(workbench::hasTapeOf).isEmpty();
    }

    private void advance(Change change, boolean changed, Optional<Workbench.Snapshot> before, Draft next) {
        long droppedBytes = Math.max(0, draft.bytes() - next.bytes());
        if (changed || droppedBytes > 0) {
            before.ifPresent(tape -> {
                waysBack.add(new WayBack(change, tape, draft, tape.bytes() + droppedBytes));
                bytes += waysBack.getLast().bytes();
            });
            // No way leads back past a change that has no copy.
            forgetDownTo(before.isPresent() ? roomBytes : 0);
            hasForgotten |= before.isEmpty();
        }
        draft = next;
    }

    private void forgetDownTo(long maxBytes) {
        while (bytes > maxBytes) {
            bytes -= waysBack.removeFirst().bytes();
            hasForgotten = true;
        }
    }
}
