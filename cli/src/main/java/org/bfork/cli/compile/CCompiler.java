package org.bfork.cli.compile;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Message;
import org.bfork.cli.process.ExitStatus;
import org.bfork.cli.process.InputFiles;

/**
 * Which C compiler makes a product, what it is told, and what to install if it cannot.
 *
 * @param words the program and its first arguments
 */
record CCompiler(Product product, List<String> words) {
    private static final String WASI_TARGET = "--target=wasm32-wasi";
    /** From here on -O2 takes 15 s or more, and -O1 half as long. Such programs gain little from -O2. */
    private static final long LINES_FOR_LOWER_LEVEL = 60_000;
    /** From here on, a compiler that fails may well have run out of memory. */
    private static final long MANY_LINES = 100_000;
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");
    private static final Pattern WORD = Pattern.compile("(?:" + QUOTED + "|\\S)++");
    /** Java wraps the system's words as "error=2, WORDS" or as "error: 2 (WORDS)". */
    private static final Pattern SYSTEMS_WORDS = Pattern.compile("error[=:] ?\\d+,? \\(?([^)]+)");

    /** CC is often set for other work, so for a module it counts only if it is a compiler that can make one. */
    static CCompiler chosenFor(Product product, Map<String, String> environment) {
        List<String> chosen = split(environment.getOrDefault("CC", ""));
        if (product == Product.EXECUTABLE) {
            return new CCompiler(product, chosen.isEmpty() ? List.of("cc") : chosen);
        }
        if (mentions(chosen, "(--target=)?wasm32-.*")) {
            return new CCompiler(product, chosen);
        }
        boolean isClang = mentions(chosen, "(?!-).*clang.*");
        String sdk = environment.getOrDefault("WASI_SDK_PATH", "");
        if (!isClang && !sdk.isEmpty()) {
            // That clang knows its target, whose name differs between releases.
            return new CCompiler(product, List.of(String.join(File.separator, sdk, "bin", "clang")));
        }
        List<String> words = new ArrayList<>(isClang ? chosen : List.of("clang"));
        words.add(WASI_TARGET);
        return new CCompiler(product, words);
    }

    String name() {
        return words.getFirst();
    }

    /** The whole command for a file of C that has this many lines. */
    List<String> command(Path source, long lines, Path result) {
        List<String> command = new ArrayList<>(words);
        // The last level counts, and none can go before the user's, as in "ccache gcc -O1".
        if (!mentions(words, "-O.*")) {
            command.add(lines < LINES_FOR_LOWER_LEVEL ? "-O2" : "-O1");
        }
        command.addAll(List.of("-o", result.toString(), source.toString()));
        return command;
    }

    ExitException missing(IOException cause) {
        Matcher reason = SYSTEMS_WORDS.matcher(String.valueOf(cause.getMessage()));
        return withAdvice(Message.error("cannot start the C compiler " + name() + ": "
                + (reason.find() ? reason.group(1) : cause.getMessage())));
    }

    /** {@code how} is what the compiler did, such as "made no file". */
    ExitException failed(String how, long lines) {
        Message error = Message.error("the C compiler " + name() + " " + how);
        return withAdvice(lines < MANY_LINES ? error
                : error.withHint("the C is long; if memory ran out, add -O0 to CC, as in CC='clang -O0'"));
    }

    private ExitException withAdvice(Message error) {
        Message advised = product == Product.EXECUTABLE
                ? error.withHint("an executable needs a C compiler and the C library's headers; "
                                + "on Debian or Ubuntu: apt install gcc libc6-dev")
                        .withHint("CC names the compiler, as in CC=clang; -o NAME.c needs none")
                : error.withHint("a WASI module needs clang, its linker and a C library for WASI; "
                                + "on Debian or Ubuntu: apt install clang lld wasi-libc libclang-rt-dev-wasm32")
                        .withHint("or install wasi-sdk, and set WASI_SDK_PATH to its folder");
        return new ExitException(ExitStatus.FAILED, advised);
    }

    /** Splits at white space outside quotes, unless the whole text names a file. */
    private static List<String> split(String text) {
        if (text.contains(File.separator) && InputFiles.exists(text)) {
            return List.of(text);
        }
        return WORD.matcher(text).results().map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2")).toList();
    }

    /** Whether a word matches. Of a path, only the file's name counts. */
    private static boolean mentions(List<String> words, String pattern) {
        return words.stream().map(word -> word.startsWith("-") ? word : new File(word).getName())
                .anyMatch(word -> word.matches(pattern));
    }
}
