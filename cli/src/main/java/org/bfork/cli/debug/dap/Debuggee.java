package org.bfork.cli.debug.dap;

import java.util.Optional;
import java.util.function.Consumer;
import org.bfork.cli.debug.session.DebugSession;
import org.bfork.cli.debug.session.Driver;
import org.bfork.cli.debug.session.GivenInput;
import org.bfork.cli.messages.Advice;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.options.DialectOptions;
import org.bfork.cli.options.ExecutionOptions;
import org.bfork.cli.options.InputOptions;
import org.bfork.cli.options.NoteOptions;
import org.bfork.cli.options.Script;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.eclipse.lsp4j.debug.InvalidatedAreas;
import org.eclipse.lsp4j.debug.InvalidatedEventArguments;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParseResult;

/** A program that has been launched: its session, and the parts that show it to the editor. All need the turn. */
final class Debuggee {
    final LaunchRequest request;
    final DebugSession session;
    final ProgramFile file;
    final GivenInput input = new GivenInput();
    final DebugConsole console;
    final References references = new References();
    final CallStacks stacks;
    final Variables variables;
    final Moves moves;
    private final Conventions conventions;
    private final Optional<String> inlineInput;
    private final IDebugProtocolClient client;

    /** Stands before the first command. */
    Debuggee(LaunchRequest request, Conventions conventions, Driver driver, IDebugProtocolClient client) {
        this.request = request;
        this.conventions = conventions;
        this.client = client;
        this.console = new DebugConsole(client);
        ParseResult arguments = request.arguments();
        Script script = request.read();
        this.inlineInput = script.inlineInput();
        input.takeFrom(arguments, script.inlineInput());
        Advice advice = NoteOptions.advice(arguments, console::report);
        this.session = new DebugSession(script.source(), DialectOptions.dialect(arguments),
                advice.listenTo(RunOptions.DEFAULT.withLimits(ExecutionOptions.limits(arguments)), this::source),
                advice.watch(InputOptions.translate(arguments, input.open(driver, this::askForInput))),
                console.programOutput());
        session.debugger().duringMoves(() -> {
            driver.rest(console.backlog());
            driver.giveWay();
        });
        this.file = new ProgramFile(request.file(), session, conventions);
        this.stacks = new CallStacks(session, file, references);
        this.variables = new Variables(session, references);
        this.moves = new Moves(this, driver, client);
    }

    /** Between moves: goes on with the saved file if only its comments have changed, and else says that it cannot. */
    void followFile() {
        if (file.wasSaved() && !adoptsFile()) {
            console.say("The file has changed, so lines and breakpoints may be off. Restart to debug the new text.");
        }
    }

    /** As {@link Variables#set}. {@code afterAnswer} takes what has to wait until the editor has its answer. */
    String setCell(@Nullable Integer reference, String name, String value, Consumer<Runnable> afterAnswer) {
        String shown = variables.set(reference, name, value);
        moves.forgetFailure();
        afterAnswer.accept(this::announceEdit);
        return shown;
    }

    /** A cell shows in several places, and the editor knows of one at most. */
    private void announceEdit() {
        if (conventions.takesInvalidation()) {
            InvalidatedEventArguments event = new InvalidatedEventArguments();
            event.setAreas(new String[] {InvalidatedAreas.VARIABLES});
            client.invalidated(event);
        }
    }

    private boolean adoptsFile() {
        try {
            Script saved = request.read();
            return saved.inlineInput().equals(inlineInput) && file.adopt(saved);
        } catch (ExitException _) {
            return false;
        }
    }

    private Source source() {
        return session.places().source();
    }

    private void askForInput() {
        console.say("Thread " + session.debugger().threadInTurn() + " waits for input. Type a line here, or "
                + ConsoleLine.END_OF_INPUT + " to end the input.");
    }
}
