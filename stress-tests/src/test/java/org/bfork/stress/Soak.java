package org.bfork.stress;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectPackage;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.discovery.ClassNameFilter;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Repeats the stress tests with new seeds. The {@code soak} profile runs it once for each number of carriers. */
class Soak {
    private static final int JVMS = 3;
    private static final long SECONDS = Long.getLong("soak.seconds", 600);

    @Test
    void theStressTestsPassAgainAndAgain() {
        Instant end = Instant.now().plusSeconds(SECONDS / JVMS);
        LauncherDiscoveryRequest request = LauncherDiscoveryRequestBuilder.request()
                .selectors(selectPackage("org.bfork.stress"))
                .filters(ClassNameFilter.includeClassNamePatterns("org\\.bfork\\.stress\\.\\w+Test"),
                        TagFilter.excludeTags("gigabytes")).build();
        Random seeds = new Random();
        int rounds = 0;
        do {
            System.setProperty(ReproducibleRunsTest.SEED_PROPERTY, Integer.toString(seeds.nextInt()));
            SummaryGeneratingListener listener = new SummaryGeneratingListener();
            LauncherFactory.create().execute(request, listener);
            TestExecutionSummary summary = listener.getSummary();
            StringWriter failures = new StringWriter();
            summary.printFailuresTo(new PrintWriter(failures));

            assertEquals(0, summary.getTotalFailureCount(), failures.toString());
            assertNotEquals(0, summary.getTestsSucceededCount());
            System.out.printf("round %d: %d tests passed with %s carrier threads%n", ++rounds,
                    summary.getTestsSucceededCount(), System.getProperty("jdk.virtualThreadScheduler.parallelism"));
        } while (Instant.now().isBefore(end));
    }
}
