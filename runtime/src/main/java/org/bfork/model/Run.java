package org.bfork.model;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A run that has been started. Any thread may use it. Only bfork implements this. */
public interface Run {
    /** Ends the run as {@link Ending#CANCELLED}, unless it has ended already. Returns at once. */
    void cancel();

    /**
     * Waits until every thread has ended and what was due is written. An interrupt cancels the run, and stays set.
     *
     * @return what came of the run
     */
    Result await();

    /**
     * Waits as {@link #await()} does, but for so long at most. The run goes on if the time runs out.
     *
     * @return what came of the run; empty if it has not ended
     */
    default Optional<Result> await(Duration time) {
        try {
            return Optional.of(toCompletableFuture().get(TimeUnit.NANOSECONDS.convert(time), TimeUnit.NANOSECONDS));
        } catch (TimeoutException _) {
            return Optional.empty();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            return Optional.of(await());
        } catch (ExecutionException _) {
            return Optional.of(await());
        }
    }

    /** {@return whether {@link #await()} would return at once} */
    default boolean isDone() {
        return await(Duration.ZERO).isPresent();
    }

    /**
     * {@return a new future of the result} Cancelling it cancels the run. A run that fails or meets a limit completes
     * it normally, with a result that says so.
     */
    default CompletableFuture<Result> toCompletableFuture() {
        CompletableFuture<Result> future = CompletableFuture.supplyAsync(this::await, Thread::startVirtualThread);
        var _ = future.whenComplete((_, _) -> {
            if (future.isCancelled()) {
                cancel();
            }
        });
        return future;
    }
}
