package org.bfork.cli.debug.dap;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bfork.cli.debug.session.DebugSession;
import org.bfork.cli.debug.session.Driver;
import org.bfork.cli.debug.session.Mistake;
import org.bfork.cli.debug.session.Stop;
import org.bfork.cli.editor.Connection;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.TerminalText;
import org.bfork.cli.process.ExitStatus;
import org.eclipse.lsp4j.debug.Capabilities;
import org.eclipse.lsp4j.debug.ConfigurationDoneArguments;
import org.eclipse.lsp4j.debug.ContinueArguments;
import org.eclipse.lsp4j.debug.ContinueResponse;
import org.eclipse.lsp4j.debug.DataBreakpointInfoArguments;
import org.eclipse.lsp4j.debug.DataBreakpointInfoResponse;
import org.eclipse.lsp4j.debug.DisconnectArguments;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.EvaluateArgumentsContext;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.ExceptionInfoArguments;
import org.eclipse.lsp4j.debug.ExceptionInfoResponse;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.NextArguments;
import org.eclipse.lsp4j.debug.PauseArguments;
import org.eclipse.lsp4j.debug.ReverseContinueArguments;
import org.eclipse.lsp4j.debug.ScopesArguments;
import org.eclipse.lsp4j.debug.ScopesResponse;
import org.eclipse.lsp4j.debug.SetBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetDataBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetDataBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetExpressionArguments;
import org.eclipse.lsp4j.debug.SetExpressionResponse;
import org.eclipse.lsp4j.debug.SetVariableArguments;
import org.eclipse.lsp4j.debug.SetVariableResponse;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StackTraceResponse;
import org.eclipse.lsp4j.debug.StepBackArguments;
import org.eclipse.lsp4j.debug.StepInArguments;
import org.eclipse.lsp4j.debug.StepOutArguments;
import org.eclipse.lsp4j.debug.SteppingGranularity;
import org.eclipse.lsp4j.debug.ThreadsResponse;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesResponse;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.debug.services.IDebugProtocolServer;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.debug.DebugLauncher;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/**
 * Takes the editor's requests, on the thread that reads them, and answers each at once. A move runs on a thread of its
 * own, and the {@link Driver} lets requests in between its slices.
 */
public final class DebugAdapter implements IDebugProtocolServer {
    private final Connection connection = new Connection();
    private final Driver driver = new Driver();
    /** The protocol wants a request answered before the events that come of it. */
    private final Queue<Runnable> afterAnswer = new ArrayDeque<>();
    private final Breakpoints breakpoints = new Breakpoints();
    private @Nullable IDebugProtocolClient client;
    private Conventions conventions = Conventions.DEFAULT;
    private @Nullable Debuggee launched;
    private boolean isConfigured;

    private DebugAdapter() {
    }

    /** Returns the exit status. */
    static int serve() {
        DebugAdapter adapter = new DebugAdapter();
        Launcher<IDebugProtocolClient> launcher =
                adapter.connection.open(new DebugLauncher.Builder<>(), adapter, IDebugProtocolClient.class);
        adapter.client = launcher.getRemoteProxy();
        return adapter.connection.serve(launcher, adapter::finishRequest);
    }

    @Override
    public CompletableFuture<Capabilities> initialize(InitializeRequestArguments request) {
        conventions = Conventions.of(request);
        afterAnswer.add(client()::initialized);
        return completedFuture(AdapterCapabilities.all());
    }

    @Override
    public CompletableFuture<Void> launch(Map<String, Object> request) {
        return carryOut(() -> {
            if (launched != null) {
                throw new Mistake("a program has been launched already");
            }
            Debuggee debuggee = new Debuggee(LaunchRequest.of(request), conventions, driver, client());
            launched = debuggee;
            afterAnswer.add(() -> breakpoints.applyTo(debuggee).forEach(client()::breakpoint));
            afterAnswer.add(this::startIfReady);
        });
    }

    @Override
    public CompletableFuture<Void> configurationDone(ConfigurationDoneArguments request) {
        return carryOut(() -> {
            if (!isConfigured) {
                isConfigured = true;
                afterAnswer.add(this::startIfReady);
            }
        });
    }

    @Override
    public CompletableFuture<Void> disconnect(DisconnectArguments request) {
        afterAnswer.add(() -> connection.close(ExitStatus.DONE));
        return completedFuture(null);
    }

    @Override
    public CompletableFuture<SetBreakpointsResponse> setBreakpoints(SetBreakpointsArguments request) {
        return answer(() -> {
            if (launched != null && !driver.isMoving()) {
                launched.followFile();
            }
            return breakpoints.setInSource(request);
        });
    }

    @Override
    public CompletableFuture<SetDataBreakpointsResponse> setDataBreakpoints(SetDataBreakpointsArguments request) {
        return answer(() -> {
            // A turn that waits for input has noted the watched cells by their order.
            if (driver.isWaiting()) {
                driver.pause();
            }
            return breakpoints.setOnCells(request);
        });
    }

    @Override
    public CompletableFuture<SetExceptionBreakpointsResponse> setExceptionBreakpoints(
            SetExceptionBreakpointsArguments request) {
        return answer(() -> {
            breakpoints.setMarks(List.of(request.getFilters()).contains(AdapterCapabilities.MARKS));
            return new SetExceptionBreakpointsResponse();
        });
    }

    @Override
    public CompletableFuture<DataBreakpointInfoResponse> dataBreakpointInfo(DataBreakpointInfoArguments request) {
        return answer(() -> Breakpoints.describeData(
                debuggee().variables.cellNamed(request.getVariablesReference(), request.getName())));
    }

    @Override
    public CompletableFuture<ContinueResponse> continue_(ContinueArguments request) {
        ContinueResponse response = new ContinueResponse();
        response.setAllThreadsContinued(true);
        return move(request.getThreadId(), DebugSession::resume).thenApply(_ -> response);
    }

    @Override
    public CompletableFuture<Void> stepIn(StepInArguments request) {
        return move(request.getThreadId(), request.getGranularity() == SteppingGranularity.LINE
                ? DebugSession::untilNextLine : session -> session.step(1));
    }

    @Override
    public CompletableFuture<Void> next(NextArguments request) {
        return move(request.getThreadId(), session -> breakpoints.pastOwnBracket(session,
                request.getGranularity() == SteppingGranularity.LINE
                        ? DebugSession::untilNextLine : DebugSession::next));
    }

    @Override
    public CompletableFuture<Void> stepOut(StepOutArguments request) {
        return move(request.getThreadId(),
                session -> breakpoints.pastOwnBracket(session, DebugSession::finishLoopOrThread));
    }

    @Override
    public CompletableFuture<Void> stepBack(StepBackArguments request) {
        return move(request.getThreadId(), session -> session.back(1));
    }

    @Override
    public CompletableFuture<Void> reverseContinue(ReverseContinueArguments request) {
        return move(request.getThreadId(), DebugSession::reverseResume);
    }

    @Override
    public CompletableFuture<Void> pause(PauseArguments request) {
        return carryOut(() -> {
            debuggee().stacks.follow(request.getThreadId());
            afterAnswer.add(driver::pause);
        });
    }

    @Override
    public CompletableFuture<ThreadsResponse> threads() {
        return answer(() -> launched == null || launched.moves.isOver()
                ? CallStacks.listing(Stream.empty()) : launched.stacks.threads());
    }

    @Override
    public CompletableFuture<StackTraceResponse> stackTrace(StackTraceArguments request) {
        return answer(() -> stopped().stacks.frames(request));
    }

    @Override
    public CompletableFuture<ScopesResponse> scopes(ScopesArguments request) {
        return answer(() -> debuggee().variables.scopes(request));
    }

    @Override
    public CompletableFuture<VariablesResponse> variables(VariablesArguments request) {
        return answer(() -> debuggee().variables.list(request));
    }

    @Override
    public CompletableFuture<SetVariableResponse> setVariable(SetVariableArguments request) {
        return answer(() -> {
            SetVariableResponse response = new SetVariableResponse();
            response.setValue(stopped().setCell(request.getVariablesReference(), request.getName(), request.getValue(),
                    afterAnswer::add));
            return response;
        });
    }

    @Override
    public CompletableFuture<SetExpressionResponse> setExpression(SetExpressionArguments request) {
        return answer(() -> {
            SetExpressionResponse response = new SetExpressionResponse();
            response.setValue(stopped().setCell(request.getFrameId(), request.getExpression(), request.getValue(),
                    afterAnswer::add));
            return response;
        });
    }

    @Override
    public CompletableFuture<EvaluateResponse> evaluate(EvaluateArguments request) {
        return answer(() -> {
            String context = Objects.requireNonNullElse(request.getContext(), EvaluateArgumentsContext.REPL);
            if (context.equals(EvaluateArgumentsContext.REPL)) {
                return ConsoleLine.carryOut(request, debuggee(), driver, afterAnswer::add);
            }
            return stopped().variables.evaluate(request.getFrameId(), request.getExpression())
                    .orElseThrow(() -> new Mistake(Variables.EXPRESSIONS));
        });
    }

    @Override
    public CompletableFuture<ExceptionInfoResponse> exceptionInfo(ExceptionInfoArguments request) {
        return answer(() -> stopped().moves.describeFailure());
    }

    private void startIfReady() {
        if (isConfigured && launched != null) {
            launched.moves.start(breakpoints::idsOf);
        }
    }

    private CompletableFuture<Void> move(int threadId, Function<DebugSession, Stop> move) {
        return carryOut(() -> {
            Debuggee debuggee = stopped();
            if (!isConfigured || debuggee.moves.isOver()) {
                throw new Mistake(isConfigured ? "the program has ended" : "configurationDone has to come first");
            }
            debuggee.followFile();
            // All threads move together, so one that has ended only leaves the followed thread as it is.
            debuggee.stacks.follow(threadId);
            afterAnswer.add(() -> debuggee.moves.make(move));
        });
    }

    private void finishRequest() {
        while (!afterAnswer.isEmpty()) {
            driver.inTurn(() -> {
                afterAnswer.remove().run();
                return true;
            });
        }
    }

    private CompletableFuture<Void> carryOut(Runnable work) {
        return answer(() -> {
            work.run();
            return true;
        }).thenRun(() -> { });
    }

    private <T> CompletableFuture<T> answer(Supplier<T> work) {
        try {
            return completedFuture(driver.inTurn(work));
        } catch (Mistake e) {
            throw refusal(TerminalText.escape(String.valueOf(e.getMessage())));
        } catch (ExitException e) {
            Message report = e.report();
            throw refusal((report.place() == null ? "" : report.place() + ": ") + Connection.plainText(report));
        }
    }

    private static RuntimeException refusal(String reason) {
        return Connection.refusal(ResponseErrorCode.RequestFailed, reason);
    }

    private Debuggee stopped() {
        if (driver.isMoving()) {
            throw new Mistake(Moves.RUNNING);
        }
        return debuggee();
    }

    private Debuggee debuggee() {
        return Optional.ofNullable(launched).orElseThrow(() -> new Mistake("no program has been launched"));
    }

    private IDebugProtocolClient client() {
        return Objects.requireNonNull(client);
    }
}
