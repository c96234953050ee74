package org.bfork.cli.compile;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Messages;
import org.bfork.standalone.TranslationUnit;

/** The steps from a parsed program to the output. An interrupt ends any of them, and nothing is left behind. */
final class Build {
    private final TranslationUnit unit;
    private final Destination destination;
    private final boolean quiet;
    private long lines;

    Build(TranslationUnit unit, Destination destination, boolean quiet) {
        this.unit = unit;
        this.destination = destination;
        this.quiet = quiet;
    }

    void run() throws InterruptedException, Destination.ReaderGone {
        try (Progress progress = Progress.start(quiet)) {
            if (destination.product() == Product.C_SOURCE) {
                destination.write(out -> writeC(out, progress));
            } else {
                compile(CCompiler.chosenFor(destination.product(), System.getenv()), progress);
            }
        }
    }

    private void compile(CCompiler compiler, Progress progress) throws InterruptedException, Destination.ReaderGone {
        try (WorkFolder folder = new WorkFolder()) {
            Path source = folder.path().resolve("program.c");
            // A compiler for Windows would add .exe to a name without a dot.
            Path result = folder.path().resolve("program.out");
            try (FileChannel file = FileChannel.open(source, CREATE_NEW, WRITE)) {
                writeC(Channels.newOutputStream(file), progress);
            }
            progress.handOver(compiler.name());
            CompilerProcess process = start(compiler, source, result, folder);
            int status = process.await();
            progress.close();
            if (status != 0 || !quiet) {
                Messages.write(process.messages());
            }
            if (status != 0) {
                throw compiler.failed("failed with status " + status, lines);
            }
            if (!Files.isRegularFile(result) || Files.size(result) == 0) {
                throw compiler.failed("made no file", lines);
            }
            destination.write(out -> Files.copy(result, out));
        } catch (IOException e) {
            throw ExitException.cannot("write temporary files in " + WorkFolder.parent(), e)
                    .withHint("TMPDIR names the folder for them");
        }
    }

    private CompilerProcess start(CCompiler compiler, Path source, Path result, WorkFolder folder) {
        try {
            return new CompilerProcess(compiler.command(source, lines, result), folder.path());
        } catch (IOException e) {
            throw compiler.missing(e);
        }
    }

    private void writeC(OutputStream out, Progress progress) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, US_ASCII));
        try {
            unit.write(line -> {
                try {
                    text.append(line).append('\n');
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                progress.count(++lines);
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        text.flush();
    }
}
