package org.bfork.stress.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the command line asks to be measured. */
@Command(name = "benchmark", sortOptions = false, usageHelpAutoWidth = true,
        description = "Times bfork and its peers as whole processes, and checks every output.",
        footer = "%nA COMMAND is split at spaces, and {file}, {bits} and {code} in it are filled in.")
final class Plan implements Callable<Integer> {
    private static final Set<Group> LONG = Set.of(Group.LONG_CLASSICS, Group.ELVM, Group.OTHER_COMPILERS);

    private final Path root = Path.of(System.getProperty("bfork.root", "."));

    /** The C compiler that {@code bfork compile} finds too. */
    String compiler = System.getenv().getOrDefault("CC", "cc");

    @Parameters(paramLabel = "PART", description = "What to measure (default: all): ${COMPLETION-CANDIDATES}.")
    List<Part> parts = new ArrayList<>();

    @Option(names = "--only", split = ",", paramLabel = "NAME",
            description = "The programs or sets of the manifest to run (default: all).")
    List<String> only = new ArrayList<>();

    @Option(names = "--jit", paramLabel = "COMMAND",
            description = "A compiling peer, which stores 0 at the end of input. May be repeated.")
    List<String> jits = new ArrayList<>();

    @Option(names = "--translator", paramLabel = "COMMAND",
            description = "A peer that prints C, which stores 0 at the end of input. CC, or else cc, builds that.")
    List<String> translators = new ArrayList<>();

    @Option(names = "--interpreter", paramLabel = "COMMAND",
            description = "An interpreting peer with 8-bit cells, which leaves a cell unchanged at the end of input.")
    List<String> interpreters = new ArrayList<>();

    @Option(names = "--forker", paramLabel = "COMMAND",
            description = "A Brainfork peer, whose threads each write a newline as they end.")
    List<String> forkers = new ArrayList<>();

    @Option(names = "--installed", paramLabel = "FOLDER",
            description = "The --prefix of an installation to measure (default: this clone, installed afresh).")
    Path installed = root.resolve("target/benchmark/installed");

    @Option(names = "--manifest", paramLabel = "FILE",
            description = "The list of programs (default: stress-tests/programs/manifest.toml).")
    Path manifest = root.resolve("stress-tests/programs/manifest.toml");

    @Option(names = "--cache", paramLabel = "FOLDER",
            description = "Holds the fetched and the compiled programs (default: target/benchmark/cache).")
    Path cache = root.resolve("target/benchmark/cache");

    @Option(names = "--rounds", paramLabel = "N", description = "Turns of each contender (default: ${DEFAULT-VALUE}).")
    int rounds = 5;

    @Option(names = "--cut-off", paramLabel = "SECONDS",
            description = "When a run is stopped as too slow (default: ${DEFAULT-VALUE}).")
    double cutOff = 60;

    @Option(names = "--build-cut-off", paramLabel = "SECONDS",
            description = "When a step of making an executable is stopped (default: ${DEFAULT-VALUE}).")
    double buildCutOff = 600;

    @Option(names = "--shrink", paramLabel = "N",
            description = "Halves the made-up workloads N times, up to 12, to try the benchmark itself.")
    int shrink;

    @Option(names = {"-h", "--help"}, usageHelp = true, description = "Shows this help.")
    boolean help;

    @Spec
    @Nullable CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        if (rounds < 1 || cutOff <= 0 || buildCutOff <= 0 || shrink < 0 || shrink > 12) {
            throw new ParameterException(command, "--rounds and the cut-offs must be positive, and --shrink 0 to 12");
        }
        Report report = new Report(command.getOut());
        try (Scratch scratch = new Scratch()) {
            Track track = new Track(installed, scratch, rounds, cutOff, command.getErr());
            measure(track, report, new Shelf(manifest, only, cache, scratch, command.getErr()));
            report.printTargets();
            return track.bforkWasWrong() ? 1 : 0;
        }
    }

    private void measure(Track track, Report report, Shelf shelf) throws IOException, InterruptedException {
        SpeedParts speed = new SpeedParts(track, report);
        EngineParts engines = new EngineParts(track, report);
        StepParts steps = new StepParts(track, report, shrink);
        CliffParts cliffs = new CliffParts(track, report, shrink);
        ThreadParts threads = new ThreadParts(track, report, shrink);
        LimitParts limits = new LimitParts(track, report, shrink);
        for (Part part : parts.isEmpty() ? List.of(Part.values()) : parts) {
            Predicate<Listing> marked = listing -> listing.isAlsoIn(part);
            switch (part) {
                case PROGRAMS -> new Headline(track, report).measure(shelf, Peer.all(jits));
                case COMPILED -> new CompiledPart(track, report, new Workshop(track, compiler, cache, buildCutOff))
                        .measure(shelf, Peer.all(jits), Peer.all(translators));
                case SATURATING -> speed.saturating(shelf.samples(marked));
                case INTERPRETER -> speed.interpreter(shelf.samples(marked), Peer.all(interpreters));
                case BYTECODE -> engines.bytecode(shelf.samples(listing -> LONG.contains(listing.set())),
                        shelf.samples(Group.SHORT_CLASSICS::holds));
                case HELLO -> speed.hello(Peer.all(jits));
                case COUNTING -> steps.counting(shelf.samples(marked));
                case TOOLS -> steps.tools(shelf.samples(marked));
                case LOCKSTEP -> steps.lockstep(root.resolve("examples"));
                case SMALL -> steps.smallRuns();
                case DENSE -> cliffs.dense(Peer.all(jits));
                case ENDLESS -> cliffs.endless();
                case WARMUP -> cliffs.warmUp();
                case TREE -> threads.tree();
                case SCALING -> threads.scaling();
                case CORES -> threads.cores();
                case SHAPES -> threads.shapes();
                case CROWD -> threads.crowd();
                case BOMB -> limits.bomb();
                case STALL -> limits.stall();
                case HOSTILE -> limits.hostile();
                case CAT -> threads.cat(Peer.all(interpreters));
                case FORMATS -> new FormatParts(track, report, shrink).copying();
                case PROCESSES -> threads.processes(Peer.all(forkers));
                case TYPING -> new TypingPart(track, report, shrink).measure(shelf.samples(_ -> true));
            }
        }
    }
}
