package org.bfork.cli.debug.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bfork.cli.debug.session.DebugSession;
import org.bfork.cli.debug.session.Driver;
import org.bfork.cli.debug.session.GivenInput;
import org.bfork.cli.debug.session.MovedText;
import org.bfork.cli.messages.Advice;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Findings;
import org.bfork.cli.messages.Message;
import org.bfork.cli.options.ExecutionOptions;
import org.bfork.cli.options.InputOptions;
import org.bfork.cli.options.NoteOptions;
import org.bfork.cli.options.Script;
import org.bfork.inspect.debug.Trap;
import org.bfork.inspect.debug.Traps;
import org.bfork.inspect.lint.Linter;
import org.bfork.model.Position;
import org.bfork.model.Source;
import picocli.CommandLine.ParseResult;

/**
 * All that the page shows, which is why a reload loses nothing. A change of the commands, the rules or past input
 * starts a new session, with the traps of the last. Each call needs the driver's turn, and one that changes anything a
 * pause.
 */
final class Workspace {
    private static final int MAX_FINDINGS = 200;

    final Document document;
    final Rules rules;
    final GivenInput input = new GivenInput();

    private final ParseResult arguments;
    private final Driver driver;
    private final List<Message> findings = new ArrayList<>();
    private final List<Message> notes = new ArrayList<>();
    /** Empty while the text does not parse, and the traps wait below. */
    private Optional<DebugSession> session = Optional.empty();
    private List<Trap> waitingTraps = List.of();
    private boolean marksStop = true;
    /** The document's text, as the session has it. */
    private Script script;
    private int sessions;

    Workspace(ParseResult arguments, Document document, Driver driver) {
        this.arguments = arguments;
        this.document = document;
        this.rules = new Rules(arguments);
        this.driver = driver;
        this.script = readScript();
        input.takeFrom(arguments, Optional.empty());
        startOver();
    }

    Optional<DebugSession> session() {
        return session;
    }

    /** Grows with each new session. */
    int sessions() {
        return sessions;
    }

    /** The input so far, as the program gets it. */
    InputStream translatedInput() {
        return InputOptions.translate(rules.arguments(), input.soFar());
    }

    List<Message> findings() {
        return findings;
    }

    List<Message> notes() {
        return notes;
    }

    List<Trap> traps() {
        return session.map(running -> running.debugger().traps().all()).orElse(waitingTraps);
    }

    void deleteMarks() {
        marksStop = false;
        session.ifPresent(running -> running.debugger().traps().setMarksDeleted(true));
    }

    /** A breakpoint moves with its command, and goes with it. */
    void edit(int from, int to, String inserted) {
        int lengthBefore = document.text().length();
        document.replace(from, to, inserted);
        int growth = document.text().length() - lengthBefore;
        takeText(traps().stream().<Trap>mapMulti((trap, kept) -> {
            if (!(trap instanceof Trap.Breakpoint breakpoint) || breakpoint.offset() < from) {
                kept.accept(trap);
            } else if (breakpoint.offset() >= to) {
                kept.accept(breakpoint.at(breakpoint.offset() + growth));
            }
        }).toList());
    }

    void reload() {
        String before = document.text();
        document.reload();
        takeText(traps().stream().map(new MovedText(before, document.text())::move).toList());
    }

    /** Keeps nothing of the last program's but what the command line has chosen. */
    void loadExample(String name) {
        document.loadExample(name);
        rules.restoreFirst();
        if (InputOptions.isStandard(arguments, Optional.empty())) {
            input.clear();
        }
        marksStop = true;
        startOver(List.of());
    }

    void startOver() {
        startOver(traps());
    }

    /** Keeps the run if only comments have changed, and else starts over with these traps. */
    private void takeText(List<Trap> movedTraps) {
        Script edited = readScript();
        if (!edited.inlineInput().equals(script.inlineInput()) || session.isEmpty()
                || !session.get().adopt(edited.source())) {
            startOver(movedTraps);
            return;
        }
        Source source = edited.source();
        MovedText text = new MovedText(script.source().text(), source.text());
        notes.replaceAll(note -> note.place() instanceof Message.Place(_, Position position)
                ? note.at(source, source.position(text.move(position.offset()))) : note);
        script = edited;
        check();
    }

    private Script readScript() {
        return Script.of(document.source(), InputOptions.INLINE.isIn(arguments));
    }

    private void startOver(List<Trap> traps) {
        session.ifPresent(old -> old.debugger().close());
        session = Optional.empty();
        waitingTraps = traps;
        sessions++;
        notes.clear();
        if (script.inlineInput().isPresent()) {
            input.clear();
        }
        script = readScript();
        script.inlineInput().ifPresent(text -> input.replaceWith(document.withOwnLineEnds(text).getBytes(UTF_8)));
        check();
        if (findings.stream().noneMatch(finding -> finding.severity() == Message.Severity.ERROR)) {
            try {
                session = Optional.of(open(traps));
            } catch (ExitException e) {
                findings.addFirst(e.report());
            }
        }
    }

    private void check() {
        findings.clear();
        Optional<Message> binary = script.describeIfBinary(document.head(), rules.dialect());
        if (binary.isPresent() && binary.get().severity() == Message.Severity.ERROR) {
            findings.add(binary.get());
            return;
        }
        binary.filter(_ -> !NoteOptions.QUIET.isIn(arguments)).ifPresent(findings::add);
        Source source = script.source();
        Findings wording = new Findings(source);
        Linter.check(source, rules.dialect(), finding -> {
            if (findings.size() < MAX_FINDINGS) {
                findings.add(wording.describe(finding));
            }
        });
    }

    private DebugSession open(List<Trap> traps) {
        Advice advice = NoteOptions.advice(rules.arguments(), notes::add);
        DebugSession opened = new DebugSession(script.source(), rules.dialect(),
                advice.listenTo(ExecutionOptions.runOptions(arguments), () -> script.source()),
                advice.watch(InputOptions.translate(rules.arguments(), input.open(driver, () -> { }))),
                OutputStream.nullOutputStream());
        opened.debugger().duringMoves(driver::giveWay);
        Traps set = opened.debugger().traps();
        traps.forEach(set::restore);
        set.setMarksDeleted(!marksStop);
        return opened;
    }
}
