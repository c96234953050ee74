package org.bfork.scheduler;

import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.bfork.machine.Executor;
import org.bfork.machine.ThreadState;
import org.bfork.model.Schedule;

/**
 * Decides which virtual threads run, under the parallel and ordered schedules. A thread runs only while it holds a
 * {@link Lane}, and there is a lane per carrier thread, so the JVM never has a crowd to choose from.
 */
final class Scheduler implements Crew {
    /** Beyond this many threads that wait for their turn, starting more of those that are ahead is a waste. */
    private static final int MAX_HELD_BACK = 256;

    final Supervisor run;
    final Executor executor;
    final Patience patience = new Patience();

    private final Queue<Lane> idle = new ConcurrentLinkedQueue<>();
    /** Threads that have stopped waiting for something else, and now wait for a lane. */
    private final Queue<Runner> woken = new ConcurrentLinkedQueue<>();
    private final Set<Runner> heldBack = ConcurrentHashMap.newKeySet();
    private final Place firstPlace;

    Scheduler(Supervisor run, Executor executor) {
        this.run = run;
        this.executor = executor;
        this.firstPlace = run.options.schedule() == Schedule.ORDERED
                ? new Turn(new HeldOutput(run.ledger, run.funnel)) : new AnyOrder(run.funnel);
        int carriers = Integer.getInteger("jdk.virtualThreadScheduler.parallelism",
                Runtime.getRuntime().availableProcessors());
        for (int i = 0; i < carriers; i++) {
            idle.add(new Lane());
        }
    }

    @Override
    public void start(ThreadState first, ThreadObserver observer) {
        wake(new Strand(this, first, firstPlace, () -> 1, observer));
    }

    @Override
    public void wakeAll() {
        heldBack.forEach(this::wake);
    }

    /** Any thread: finds a lane for a runner that is ready to be claimed. */
    void wake(Runner runner) {
        woken.add(runner);
        Lane lane = idle.poll();
        if (lane != null) {
            release(lane);
        }
    }

    /** A lane's holder: gives it to a runner that waits, or lets it idle. */
    void release(Lane released) {
        for (Lane lane = released; lane != null; lane = woken.isEmpty() ? null : idle.poll()) {
            takeInWoken(lane);
            for (Runner next = lane.claimNext(); next != null; next = lane.claimNext()) {
                if (next.resume(lane)) {
                    return;
                }
            }
            // A runner woken just now may have found no idle lane, so the loop looks once more.
            idle.add(lane);
        }
    }

    /** A lane's holder: hands the runner that has waited longest to an idle lane, if there are both. */
    void share(Lane own) {
        takeInWoken(own);
        if (own.hasWaiting() && !idle.isEmpty() && mayStartOthers()) {
            Lane spare = idle.poll();
            if (spare != null) {
                own.moveOldestTo(spare);
                release(spare);
            }
        }
    }

    /** Whether a thread other than the one whose turn it is could get anything done. */
    boolean mayStartOthers() {
        return heldBack.size() < MAX_HELD_BACK && firstPlace.hasRoomAhead();
    }

    /** The runners that wait for their turn, started or not. */
    Set<Runner> heldBack() {
        return heldBack;
    }

    private void takeInWoken(Lane lane) {
        for (Runner runner = woken.poll(); runner != null; runner = woken.poll()) {
            lane.addEager(runner);
        }
    }
}
