package org.bfork.stress.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** Makes executables of samples, with bfork or with a translator and the C compiler. */
final class Workshop {
    private final Track track;
    private final List<String> compiler;
    /** Keeps the translators' executables, which can take long to build. */
    private final Path cache;
    private final double cutOffSeconds;

    /** What compiling took, and what came of it. */
    record Build(Timing cost, Contender executable) { }

    Workshop(Track track, String compiler, Path cache, double cutOffSeconds) {
        this.track = track;
        this.compiler = Peer.words(compiler + " -O2");
        this.cache = cache.resolve("translated");
        this.cutOffSeconds = cutOffSeconds;
    }

    static String nameOf(Peer translator) {
        return "C of " + translator.name();
    }

    Build compile(Sample sample) throws IOException {
        String executable = track.scratch.file(sample.name() + ".compiled").toString();
        Timing cost = track.once(track.tool("compile", sample.silent(), "-o", executable), cutOffSeconds);
        return new Build(cost, cost instanceof Timing.Finished
                ? new Entrant("executable", true, List.of(executable), sample, 0) : failure("not built", cost));
    }

    Contender translate(Sample sample, Peer translator) throws IOException {
        Path source = track.scratch.file("translated.c");
        Timing translating = track.once(translator.on(sample.silent()).named("translating by " + translator.name())
                .under("sh", "-c", "\"$@\" >\"$0\"", source.toString()), cutOffSeconds);
        if (!(translating instanceof Timing.Finished)) {
            return failure("not translated", translating);
        }
        Path executable = Files.createDirectories(cache).resolve(key(source, sample));
        if (!Files.exists(executable)) {
            // A build that is cut off must leave nothing that passes for an executable.
            Path unfinished = cache.resolve("unfinished-" + executable.getFileName());
            List<String> command = Stream.concat(compiler.stream(),
                    Stream.of("-o", unfinished.toString(), source.toString())).toList();
            Timing building = track.once(
                    new Entrant("building the " + nameOf(translator), false, command, sample.silent(), 0),
                    cutOffSeconds);
            if (!(building instanceof Timing.Finished)) {
                return failure("not built", building);
            }
            Files.move(unfinished, executable, StandardCopyOption.ATOMIC_MOVE);
        }
        return new Entrant(nameOf(translator), false, List.of(executable.toString()), sample, 0);
    }

    /** The C may name the program's file in a comment, and that file's folder is a new one each time. */
    private String key(Path source, Sample sample) throws IOException {
        String code = Files.readString(source, ISO_8859_1).replace(sample.file().toString(), "");
        return Digest.of((compiler + code).getBytes(UTF_8)).hex();
    }

    private static Timing.Missing failure(String what, Timing step) {
        return new Timing.Missing(what + ": " + step.describe());
    }
}
