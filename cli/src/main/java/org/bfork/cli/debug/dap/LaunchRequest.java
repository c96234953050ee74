package org.bfork.cli.debug.dap;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bfork.cli.debug.session.Mistake;
import org.bfork.cli.editor.RunArguments;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.options.InputOptions;
import org.bfork.cli.options.Script;
import org.bfork.cli.options.SourceOptions;
import org.bfork.cli.process.InputFiles;
import org.bfork.model.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParseResult;

/**
 * What the editor asks to debug. Whatever is wrong with it is a {@link Mistake} or an {@link ExitException}.
 *
 * @param arguments those of the file's {@code #!} line and then the request's, as when the script is run with them
 * @param debugs false if the program is only to run, and nothing is to stop it
 */
record LaunchRequest(Path file, ParseResult arguments, boolean stopsOnEntry, boolean debugs) {
    static LaunchRequest of(Map<String, Object> request) {
        if (!(request.get("program") instanceof String program) || program.isBlank()) {
            throw new Mistake("a launch needs program, the path of the file to debug");
        }
        Path file = Conventions.file(program);
        requireNoStream(file.toString());
        ParseResult arguments = shebangOf(file).then(RunArguments.of(words(request.get("args")))).parsed();
        InputOptions.FILE.in(arguments).filter(input -> !input.equals("-")).ifPresent(LaunchRequest::requireInput);
        boolean debugs = !Boolean.TRUE.equals(request.get("noDebug"));
        return new LaunchRequest(file, arguments, debugs && Boolean.TRUE.equals(request.get("stopOnEntry")), debugs);
    }

    Script read() {
        return SourceOptions.readFile(file.toString(), arguments);
    }

    /** Names the whole path, since the user has not chosen the folder in which the editor starts the adapter. */
    private static void requireInput(String name) {
        requireNoStream(name);
        if (!InputFiles.exists(name)) {
            throw new Mistake("cannot read the input: there is no file " + Conventions.file(name));
        }
    }

    /** A pipe may keep the adapter waiting for ever, and standard input carries the protocol. */
    private static void requireNoStream(String file) {
        if (InputFiles.isStream(file)) {
            throw new Mistake("cannot read " + file + ": an editor's debugger takes only regular files");
        }
    }

    private static RunArguments shebangOf(Path file) {
        try (InputStream in = InputFiles.open(file.toString())) {
            return RunArguments.ofShebang(Source.read("", in).text());
        } catch (IOException e) {
            throw ExitException.cannot("read " + file, e);
        } catch (ExitException e) {
            throw e.withHint("that is in the #! line of " + file);
        }
    }

    private static List<String> words(@Nullable Object args) {
        if (args == null || args.equals(Map.of())) {
            // Lua cannot tell an empty list from an empty table.
            return List.of();
        }
        if (args instanceof List<?> list && list.stream().allMatch(String.class::isInstance)) {
            return list.stream().map(String.class::cast).toList();
        }
        throw new Mistake("args takes a list of strings, such as [\"-d\", \"brainfuck\"]");
    }
}
