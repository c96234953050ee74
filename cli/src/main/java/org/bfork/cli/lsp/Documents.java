package org.bfork.cli.lsp;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bfork.cli.editor.Connection;
import org.bfork.cli.editor.RunArguments;
import org.bfork.cli.messages.Failures;
import org.bfork.cli.messages.Message;
import org.bfork.cli.options.Shebang;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.CompletableFutures;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/**
 * The open files. Each new version is checked on a thread of its own, and cancels the check of the one before. Requests
 * have another thread, so neither waits for the other, and the thread that reads messages waits for neither.
 */
final class Documents {
    private static final Duration TIME_TO_FINISH = Duration.ofSeconds(2);

    /** @param problems is cancelled if the version is replaced first */
    private record Open(Document document, CompletableFuture<List<Problem>> problems, Future<?> check) { }

    private final Supplier<LanguageClient> client;
    private final Map<String, Open> open = new ConcurrentHashMap<>();
    private final ExecutorService checker = worker("bfork-check");
    private final ExecutorService answerer = worker("bfork-answer");
    private Settings settings = Settings.DEFAULT;

    Documents(Supplier<LanguageClient> client) {
        this.client = client;
    }

    void configure(Settings chosen) {
        if (!chosen.equals(settings)) {
            settings = chosen;
            open.values().stream().map(Open::document).toList().forEach(old -> open(old.uri, old.version, old.text));
        }
    }

    void open(String uri, int version, Text text) {
        put(new Document(uri, version, text, FileOptions.of(text.string(), settings)));
    }

    void change(Document old, int version, Text text) {
        // Reading options takes as long as checking a small file.
        if (Shebang.options(text.string()).equals(Shebang.options(old.text.string()))) {
            put(new Document(old.uri, version, text, old.options));
        } else {
            open(old.uri, version, text);
        }
    }

    void close(String uri) {
        cancelCheck(uri);
        open.remove(uri);
        checker.execute(() -> client.get().publishDiagnostics(new PublishDiagnosticsParams(uri, List.of())));
    }

    Document get(String uri) {
        return find(uri).document();
    }

    CompletableFuture<List<Problem>> problemsOf(String uri) {
        return find(uri).problems().exceptionally(_ -> List.of());
    }

    RunArguments argumentsFor(String uri) {
        return open.containsKey(uri) ? get(uri).options.arguments() : settings.arguments();
    }

    /** Answers a request about the present version of a file, unless the editor has cancelled it by its turn. */
    <T extends @Nullable Object> CompletableFuture<T> answer(TextDocumentIdentifier file, Function<Document, T> work) {
        Document document = get(file.getUri());
        return CompletableFutures.computeAsync(answerer, request -> {
            request.checkCanceled();
            return work.apply(document);
        });
    }

    /** Likewise for a request that the editor repeats after each edit, and that is dropped if one has come. */
    <T> CompletableFuture<T> answerUnlessEdited(TextDocumentIdentifier file, Function<Document, T> work) {
        return answer(file, document -> {
            Open now = open.get(document.uri);
            if (now != null && now.document().version != document.version) {
                throw Connection.refusal(ResponseErrorCode.ContentModified, "the text has changed");
            }
            return work.apply(document);
        });
    }

    /** Before the process ends: gives the work that was asked for a moment to be sent. */
    void finishWork() {
        CompletableFuture.allOf(CompletableFuture.runAsync(() -> { }, checker),
                        CompletableFuture.runAsync(() -> { }, answerer))
                .completeOnTimeout(null, TIME_TO_FINISH.toMillis(), TimeUnit.MILLISECONDS).join();
    }

    private void put(Document document) {
        cancelCheck(document.uri);
        CompletableFuture<List<Problem>> problems = new CompletableFuture<>();
        open.put(document.uri, new Open(document, problems, checker.submit(() -> check(document, problems))));
    }

    private void check(Document document, CompletableFuture<List<Problem>> result) {
        try {
            List<Problem> problems = Problem.allIn(document);
            if (result.complete(problems)) {
                client.get().publishDiagnostics(new PublishDiagnosticsParams(document.uri,
                        problems.stream().map(Problem::diagnostic).toList(), document.version));
            }
        } catch (CancellationException _) {
            // A newer version is waiting.
        } catch (RuntimeException | OutOfMemoryError e) {
            result.completeExceptionally(e);
            client.get().logMessage(new MessageParams(MessageType.Error, Connection.plainText(
                    e instanceof OutOfMemoryError ? Message.error("too little memory to check " + document.uri)
                            .withHint(Failures.howToGetHeap()) : Failures.reportBug(e, e))));
        }
    }

    private void cancelCheck(String uri) {
        Open old = open.get(uri);
        if (old != null && old.problems().cancel(false)) {
            old.check().cancel(true);
        }
    }

    private Open find(String uri) {
        return Optional.ofNullable(open.get(uri)).orElseThrow(
                () -> Connection.refusal(ResponseErrorCode.InvalidParams, "this file is not open: " + uri));
    }

    private static ExecutorService worker(String name) {
        return Executors.newSingleThreadExecutor(Thread.ofPlatform().name(name).daemon().factory());
    }
}
