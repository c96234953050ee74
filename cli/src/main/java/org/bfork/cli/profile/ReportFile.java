package org.bfork.cli.profile;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.process.InputFiles;
import org.bfork.cli.process.NativeText;
import org.bfork.cli.process.OpenDescriptor;
import org.bfork.cli.process.WholeFile;

/** Where the page goes. An earlier page stays as it is until the new one is whole. */
final class ReportFile {
    private final String name;
    private final Path path;

    private ReportFile(String name, Path path) {
        this.name = name;
        this.path = path;
    }

    /**
     * Makes sure that the page can be written, before a run spends its time.
     *
     * @param read the files that the run reads, with "-" for standard input
     */
    static ReportFile prepare(String name, List<String> read) {
        if (name.isEmpty() || name.equals("-")) {
            throw ExitException.usage("--output takes a file's name, as standard output is the program's");
        }
        try {
            Path path = NativeText.path(name).toAbsolutePath();
            if (Files.isDirectory(path) || name.endsWith("/") || name.endsWith(File.separator)) {
                throw new IOException("Is a directory");
            }
            if (Files.isRegularFile(path)) {
                refuseToReplaceWork(name, path, read);
            }
            ReportFile file = new ReportFile(name, path);
            file.tryWriting();
            return file;
        } catch (IOException e) {
            throw ExitException.cannot("write the report " + name, e);
        }
    }

    void write(String page) {
        byte[] bytes = page.getBytes(StandardCharsets.UTF_8);
        try {
            if (isStream()) {
                Files.write(path, bytes);
            } else {
                WholeFile.replace(path, bytes);
            }
        } catch (IOException e) {
            throw ExitException.cannot("write the report " + name, e);
        }
    }

    private static void refuseToReplaceWork(String name, Path path, List<String> read) throws IOException {
        for (String other : read) {
            if (InputFiles.isSame(other, path)) {
                throw ExitException.usage("the report would replace " + name + ", which this run reads");
            }
        }
        if (InputFiles.looksLikeProgram(path)) {
            throw ExitException.usage("the report would replace " + name + ", which looks like a program");
        }
    }

    private void tryWriting() throws IOException {
        if (!isStream()) {
            WholeFile.requireWritable(path);
        } else if (!Files.isWritable(path)) {
            throw new AccessDeniedException(name);
        }
    }

    /** A device, a pipe or a descriptor is written to, never replaced. */
    private boolean isStream() throws IOException {
        return Files.exists(path) && (OpenDescriptor.isWritableAt(path) || !Files.isRegularFile(path));
    }
}
