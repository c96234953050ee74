package org.bfork.cli.compile;

import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.bfork.cli.messages.TerminalText;
import org.bfork.cli.process.NativeText;
import org.bfork.cli.process.UsersEnvironment;

/** A C compiler at work. It stays in bfork's process group, so that Ctrl-Z and Ctrl-C reach it. */
final class CompilerProcess {
    private static final int MOST_MESSAGE_BYTES = 16 << 10;
    /** The statuses of a process that SIGHUP, SIGINT or SIGTERM has ended. */
    private static final Set<Integer> SIGNALLED = Set.of(129, 130, 143);
    private static final Duration PATIENCE = Duration.ofSeconds(1);
    private static final Duration TIME_TO_END = Duration.ofMillis(300);

    private final Process process;
    private final Thread reader;
    private final ByteArrayOutputStream said = new ByteArrayOutputStream();
    private volatile boolean saidMore;

    /** Starts it. Its own temporary files go into the folder, where they are found even if it is killed. */
    CompilerProcess(List<String> command, Path folder) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        UsersEnvironment.restore(builder.environment());
        builder.environment().put("TMPDIR", folder.toString());
        this.process = builder.start();
        process.getOutputStream().close();
        this.reader = Thread.ofPlatform().name("bfork-compiler").daemon().start(this::listen);
    }

    /** Returns its exit status. An interrupt ends it, and all that it has started. */
    int await() throws InterruptedException {
        try {
            int status = process.waitFor();
            if (SIGNALLED.contains(status)) {
                // The signal was most likely sent to the whole group, and is still on its way to this thread.
                Thread.sleep(PATIENCE);
            }
            // A server that it has left running may keep the pipe open.
            var _ = reader.join(PATIENCE);
            return status;
        } catch (InterruptedException e) {
            end();
            throw e;
        }
    }

    /** What it has written, as lines that are safe for a terminal. */
    String messages() {
        return NativeText.decode(said.toByteArray()).lines()
                .map(line -> TerminalText.escape(line.replace('\t', ' ')) + "\n").collect(joining())
                + (saidMore ? "(the rest of the C compiler's messages is left out)\n" : "");
    }

    private void listen() {
        byte[] buffer = new byte[MOST_MESSAGE_BYTES];
        try (InputStream in = process.getInputStream()) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                int kept = Math.min(count, MOST_MESSAGE_BYTES - said.size());
                said.write(buffer, 0, kept);
                if (kept < count) {
                    saidMore = true;
                }
            }
        } catch (IOException _) {
            // Its status says whether it has done its work.
        }
    }

    /** The children are listed first, since they cannot be found once their parent has gone. */
    private void end() throws InterruptedException {
        List<ProcessHandle> family = new ArrayList<>(List.of(process.toHandle()));
        family.addAll(process.descendants().toList());
        family.forEach(ProcessHandle::destroy);
        if (!process.waitFor(TIME_TO_END)) {
            family.addAll(process.descendants().toList());
        }
        family.forEach(ProcessHandle::destroyForcibly);
        var _ = process.waitFor(TIME_TO_END);
    }
}
