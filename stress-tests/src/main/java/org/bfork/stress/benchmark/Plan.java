package org.bfork.stress.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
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
    private final Path root = Path.of(System.getProperty("bfork.root", "."));

    @Parameters(paramLabel = "PART", description = "What to measure (default: all): ${COMPLETION-CANDIDATES}.")
    List<Part> parts = new ArrayList<>();

    @Option(names = "--programs", paramLabel = "FOLDER",
            description = "NAME.b or NAME.bf, with NAME.out and perhaps NAME.in (default: the examples).")
    @Nullable Path programs;

    @Option(names = "--cases", paramLabel = "FILE",
            description = "TOML arrays of { program = \"NAME.b\", args = \"OPTIONS\" }: each program's options.")
    @Nullable Path cases;

    @Option(names = "--long", split = ",", paramLabel = "NAME",
            description = "The programs for the ratios (default: all in the folder that are not short).")
    List<String> longNames = new ArrayList<>();

    @Option(names = "--large", split = ",", paramLabel = "NAME",
            description = "Those of the long programs that are megabytes long, for figures of their own.")
    List<String> largeNames = new ArrayList<>();

    @Option(names = "--held-out", split = ",", paramLabel = "NAME",
            description = "Those of the long programs that nothing was tuned to, for a figure of their own.")
    List<String> heldOutNames = new ArrayList<>();

    @Option(names = "--short", split = ",", paramLabel = "NAME",
            description = "The programs that are compared by difference (default: none).")
    List<String> shortNames = new ArrayList<>();

    @Option(names = "--saturating", split = ",", paramLabel = "NAME",
            description = "The programs that also work with saturating cells (default: the long ones).")
    List<String> saturatingNames = new ArrayList<>();

    @Option(names = "--jit", paramLabel = "COMMAND", description = "A compiling peer. May be repeated.")
    List<String> jits = new ArrayList<>();

    @Option(names = "--interpreter", paramLabel = "COMMAND",
            description = "An interpreting peer with 8-bit cells, which leaves a cell unchanged at the end of input.")
    List<String> interpreters = new ArrayList<>();

    @Option(names = "--forker", paramLabel = "COMMAND",
            description = "A Brainfork peer, whose threads each write a newline as they end.")
    List<String> forkers = new ArrayList<>();

    @Option(names = "--bfork", paramLabel = "COMMAND", description = "The bfork to measure (default: this clone's).")
    @Nullable String bfork;

    @Option(names = "--rounds", paramLabel = "N", description = "Runs of each contender (default: ${DEFAULT-VALUE}).")
    int rounds = 5;

    @Option(names = "--cut-off", paramLabel = "SECONDS",
            description = "When a run is stopped as too slow (default: ${DEFAULT-VALUE}).")
    double cutOff = 60;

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
        if (rounds < 1 || cutOff <= 0 || shrink < 0 || shrink > 12) {
            throw new ParameterException(command, "--rounds and --cut-off must be positive, and --shrink 0 to 12");
        }
        Shelf shelf = programs == null ? Shelf.read(root.resolve("examples"), cases, "--schedule ordered -q")
                : Shelf.read(programs, cases, "-d brainfuck");
        List<String> ours = bfork == null ? List.of(root.resolve("bfork").toString()) : Peer.words(bfork);
        Report report = new Report(command.getOut());
        try (Scratch scratch = new Scratch()) {
            Track track = new Track(ours, scratch, rounds, cutOff, command.getErr());
            measure(track, report, shelf);
            report.printTargets();
            return track.bforkWasWrong() ? 1 : 0;
        }
    }

    private void measure(Track track, Report report, Shelf shelf) throws IOException, InterruptedException {
        SpeedParts speed = new SpeedParts(track, report);
        EngineParts engines = new EngineParts(track, report);
        StepParts steps = new StepParts(track, report, shrink);
        ThreadParts threads = new ThreadParts(track, report, shrink);
        LimitParts limits = new LimitParts(track, report, shrink);
        List<Sample> shortOnes = shelf.pick(shortNames);
        List<Sample> longOnes = longNames.isEmpty() ? shelf.allBut(shortNames) : shelf.pick(longNames);
        List<Sample> saturating = saturatingNames.isEmpty() ? longOnes : shelf.pick(saturatingNames);
        for (Part part : parts.isEmpty() ? List.of(Part.values()) : parts) {
            switch (part) {
                case LONG -> speed.longPrograms(longOnes, largeNames, heldOutNames, Peer.all(jits));
                case SHORT -> speed.shortPrograms(shortOnes, Peer.all(jits));
                case SATURATING -> speed.saturating(saturating);
                case INTERPRETER -> speed.interpreter(longOnes, Peer.all(interpreters));
                case BYTECODE -> engines.bytecode(longOnes, shortOnes);
                case HELLO -> speed.hello();
                case COUNTING -> steps.counting(longOnes);
                case TOOLS -> steps.tools(longOnes);
                case SMALL -> steps.smallRuns();
                case TREE -> threads.tree();
                case SCALING -> threads.scaling();
                case CORES -> threads.cores();
                case SHAPES -> threads.shapes();
                case CROWD -> threads.crowd();
                case BOMB -> limits.bomb();
                case STALL -> limits.stall();
                case HOSTILE -> limits.hostile();
                case CAT -> threads.cat(Peer.all(interpreters));
                case PROCESSES -> threads.processes(Peer.all(forkers));
            }
        }
    }
}
