package org.bfork.run;

import java.util.concurrent.CompletableFuture;
import org.bfork.model.Result;
import org.bfork.model.Run;

/** A run that has ended on its caller's thread. */
record Finished(Result result) implements Run {
    @Override
    public void cancel() {
        // It has ended already.
    }

    @Override
    public Result await() {
        return result;
    }

    @Override
    public CompletableFuture<Result> toCompletableFuture() {
        return CompletableFuture.completedFuture(result);
    }
}
