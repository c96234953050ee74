package org.bfork.cli.debug.dap;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bfork.cli.debug.session.Driver;
import org.bfork.cli.debug.session.Mistake;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.EvaluateResponse;

/** What the user types in the debug console. While the program is stopped it may be about cells; else it is input. */
final class ConsoleLine {
    static final String END_OF_INPUT = ":eof";

    private static final String HELP = """
            [3] shows a cell, and [3] = 65 sets it. pointer, cell, tape and round show those.
            :eof ends the program's input. Any other line is added to that input.""";
    private static final Pattern ASSIGNMENT = Pattern.compile("\\s*(\\[[^\\]]*]|cell|pointer)\\s*=(?!=)(.*)");
    /** More likely a slip than a line of input. */
    private static final Pattern ABOUT_A_CELL = Pattern.compile("\\s*(\\[-?[0-9]+]|cell|pointer)\\s*[-+=!<>].*");

    private ConsoleLine() {
    }

    /** {@code afterAnswer} takes what has to wait until the editor has its answer. */
    static EvaluateResponse carryOut(EvaluateArguments request, Debuggee debuggee, Driver driver,
            Consumer<Runnable> afterAnswer) {
        String line = request.getExpression();
        boolean isRunning = driver.isMoving();
        if (line.equals(":help") || (!isRunning && line.equals("help"))) {
            return result(HELP);
        }
        if (isRunning && Variables.isCell(line)) {
            if (!driver.isWaiting()) {
                throw new Mistake(Moves.RUNNING);
            }
            return debuggee.variables.evaluate(null, line).orElseThrow();
        }
        if (!isRunning) {
            Matcher assignment = ASSIGNMENT.matcher(line);
            if (assignment.matches()) {
                return result(
                        debuggee.setCell(request.getFrameId(), assignment.group(1), assignment.group(2), afterAnswer));
            }
            Optional<EvaluateResponse> value = debuggee.variables.evaluate(request.getFrameId(), line);
            if (value.isPresent()) {
                return value.get();
            }
            if (debuggee.moves.isOver() || ABOUT_A_CELL.matcher(line).matches()) {
                throw new Mistake(Variables.EXPRESSIONS);
            }
        }
        if (debuggee.input.hasEnded()) {
            throw new Mistake((debuggee.input.isTyped() ? "the input has ended" : "the launch has given the input")
                    + "; while the program is stopped, " + Variables.EXPRESSIONS);
        }
        if (line.equals(END_OF_INPUT)) {
            debuggee.input.end();
            return result("The input has ended.");
        }
        debuggee.input.add(line + "\n");
        return result(isRunning ? "Sent as input."
                : "Added to the program's input. :help lists what else you can type.");
    }

    private static EvaluateResponse result(String text) {
        EvaluateResponse response = new EvaluateResponse();
        response.setResult(text);
        return response;
    }
}
