package org.bfork.cli.profile;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bfork.inspect.profile.Activity;
import org.bfork.inspect.profile.Group;
import org.bfork.inspect.profile.Life;
import org.bfork.inspect.profile.Profile;
import org.bfork.model.Ending;
import org.bfork.model.Position;
import org.bfork.model.Result;
import org.bfork.model.RunException;
import org.bfork.model.Schedule;

/** The page: one file that loads nothing else. */
record Report(Profile profile, Result result, Schedule schedule) {
    String render() {
        Optional<Integer> fault = result.failure().flatMap(RunException::position).map(Position::offset);
        Timeline timeline = new Timeline(profile);
        HotLoops loops = new HotLoops(profile);
        String script = resource("report.js");

        Html html = new Html();
        writeHead(html, script);
        writeSummary(html, timeline);
        html.add("<main>");
        new HeatMap(profile, fault.orElse(-1)).write(html,
                Stream.concat(fault.stream(), Stream.concat(loops.landmarks(), timeline.landmarks())).toList());
        html.add("<div id=\"lists\">");
        timeline.write(html);
        loops.write(html);
        return html.add("</div></main><script>").add(script).add("</script></body></html>\n").toString();
    }

    /** The policy lets our script run and nothing else, should escaping ever fail. */
    private void writeHead(Html html, String script) {
        html.add("""
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" \
                content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{}'">
                <title>{} · bfork profile</title><style>""", digest(script), profile.source().name());
        html.add(resource("report.css")).add("</style></head><body>");
    }

    private void writeSummary(Html html, Timeline timeline) {
        long written = Stream.concat(profile.threads().stream().map(Life::activity),
                profile.groups().stream().map(Group::activity)).mapToLong(Activity::written).sum();
        html.add("""
                <header id="summary"><div><p>bfork profile · {} schedule</p><h1>{}</h1></div><dl>
                <div><dt>Commands run</dt><dd id="total">{}</dd></div><div><dt>Threads</dt><dd>{}</dd></div>
                <div><dt>Bytes written</dt><dd>{}</dd></div><div><dt>Profiled in</dt><dd>{}</dd></div></dl></header>
                <noscript><p class="summarised">The colours, and picking a row, need JavaScript.</p></noscript>""",
                schedule.name().toLowerCase(Locale.ROOT), profile.source().name(),
                Figures.exact(profile.counts().total()), Figures.exact(result.threadsStarted()),
                Figures.exact(written), Figures.time(profile.population().nanos()));
        result.failure().ifPresent(failure -> writeEnding(html, failure, timeline));
    }

    private void writeEnding(Html html, RunException failure, Timeline timeline) {
        String cause = failure.ending() == Ending.CANCELLED
                ? "the run was interrupted" : String.valueOf(failure.getMessage());
        String thread = failure.thread().isPresent() && result.threadsStarted() > 1
                ? ", in " + timeline.name(failure.thread().getAsLong()) : "";
        html.add("<p id=\"ending\"><strong>Stopped early{}:</strong> {}. This page shows what had run by then.</p>",
                failure.position().map(position -> " at " + position).orElse("") + thread, cause);
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
            // A browser hashes a script after it has turned its line ends into these.
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String digest(String script) {
        try {
            return Base64.getEncoder().encodeToString(
                    MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
