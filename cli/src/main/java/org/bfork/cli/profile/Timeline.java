package org.bfork.cli.profile;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bfork.inspect.profile.Activity;
import org.bfork.inspect.profile.Counts;
import org.bfork.inspect.profile.Group;
import org.bfork.inspect.profile.Life;
import org.bfork.inspect.profile.Profile;

/** The fork tree on the page: a row for each thread or group, and what the row shows when it is picked. */
final class Timeline {
    /** How many plateaus of counts the page holds for single threads. */
    private static final int MAX_PLATEAUS = 200_000;
    private static final int MAX_INDENT = 6;
    private static final int PREVIEW_CHARACTERS = 40;
    /** So many commands take a few milliseconds, which is no more than bfork's own start and pauses. */
    private static final long SMALL_RUN_COMMANDS = 1_000_000;

    private final Profile profile;
    private final List<Axis> axes;
    private final Map<Long, String> paths;

    Timeline(Profile profile) {
        this.profile = profile;
        Axis time = Axis.ofTime(profile.population());
        // A group does not know when each of its threads lived.
        this.axes = profile.threads().size() == 1 || !profile.groups().isEmpty() ? List.of(time)
                : List.of(time, Axis.ofOrder(profile.threads().stream().map(Life::activity).toList()));
        this.paths = profile.threads().stream().collect(Collectors.toMap(Life::number, Life::path));
    }

    /** A thread's number, and its path if it has a row. The first thread's path is its number. */
    String name(long thread) {
        return "thread " + thread + (thread > 1 && paths.containsKey(thread) ? " (" + paths.get(thread) + ")" : "");
    }

    /** The offsets of the forks that started the listed threads. */
    Stream<Integer> landmarks() {
        return Stream.concat(profile.groups().stream().map(Group::fork), profile.threads().stream().map(Life::fork))
                .filter(fork -> fork >= 0).map(profile::offset);
    }

    void write(Html html) {
        html.add("<section id=\"threads\" class=\"card\" style=\"--label:{}\">", longestLabel());
        html.add("<header><h2>Threads</h2>");
        html.add("<span>Pick one to see the code that it ran.</span>");
        if (axes.size() > 1) {
            html.add("<label><input type=\"checkbox\" id=\"to-scale\"{}> to scale</label>",
                    profile.counts().total() > SMALL_RUN_COMMANDS ? " checked" : "");
        }
        html.add("</header>");
        long grouped = profile.groups().stream().mapToLong(group -> group.activity().threads()).sum();
        if (grouped > 0) {
            html.add("""
                    <p class="summarised">Summarised: the first {} threads have a row each. The other {} are grouped \
                    above them, by the Y that started them. All counts include them.</p>""",
                    Figures.exact(profile.threads().size()), Figures.exact(grouped));
        }
        if (profile.threads().size() > 1) {
            writePopulation(html);
        }
        writeColumns(html);
        html.add("<div class=\"rows\">");
        profile.groups().forEach(group -> writeRow(html, group));
        writeTree(html);
        html.add("</div><div id=\"details\">");
        profile.groups().forEach(group -> writeDetails(html, name(group), origin(group), group.activity()));
        profile.threads().forEach(life -> writeDetails(html, name(life.number()), origin(life), life.activity()));
        html.add("</div></section>");
    }

    /** In characters, of which a step of the indent takes about one. */
    private int longestLabel() {
        return profile.threads().stream().mapToInt(life -> Math.min(life.depth(), MAX_INDENT)
                + (life.number() + " " + life.path()).length()).max().orElse(0);
    }

    private void writePopulation(Html html) {
        long highest = Collections.max(profile.population().peaks());
        html.add("<div class=\"population\"><span>Alive</span>");
        for (Axis axis : axes) {
            StringBuilder path = new StringBuilder("M0 " + highest);
            axis.peaks().forEach(peak -> path.append('V').append(highest - peak).append("h1"));
            html.add("""
                    <svg class="{}" viewBox="0 0 {} {}" preserveAspectRatio="none" role="img" \
                    aria-label="Threads alive over time"><path d="{}V{}z"/></svg>""",
                    axis.style(), (double) axis.length() / axis.interval(), highest, path, highest);
        }
        html.add("<span>at most {}</span></div>", Figures.exact(highest));
    }

    private void writeColumns(Html html) {
        html.add("<div class=\"columns\"><span>Thread and path</span>");
        for (Axis axis : axes) {
            html.add("<span class=\"axis {}\">", axis.style());
            axis.labels().forEach(label -> html.add("<span>{}</span>", label));
            html.add("</span>");
        }
        html.add("<span>Wrote</span></div>");
    }

    private void writeTree(Html html) {
        Map<Long, Integer> rows = new HashMap<>();
        int plateausLeft = MAX_PLATEAUS;
        for (Life life : profile.threads()) {
            int row = rows.size();
            rows.put(life.number(), row);
            html.add("""
                    <button class="{}" aria-pressed="false" data-name="{}" title="{}" data-fork="{}" \
                    style="--depth:{};--rows-to-parent:{}\"""", row == 0 ? "thread" : "thread child",
                    name(life.number()), name(life.number()), life.fork(), Math.min(life.depth(), MAX_INDENT),
                    row - rows.getOrDefault(life.parent(), row));
            Counts counts = profile.threads().size() == 1 ? null : life.counts().orElse(null);
            if (counts != null && counts.plateaus().length <= plateausLeft) {
                plateausLeft -= counts.plateaus().length;
                html.add(" data-counts=\"{}\"", Arrays.stream(counts.plateaus())
                        .mapToObj(first -> first + ":" + counts.at(first)).collect(Collectors.joining(" ")));
            }
            html.add("><span>{} <span class=\"path\">{}</span></span>", life.number(), life.path());
            writeLifetime(html, life.activity());
        }
    }

    private void writeRow(Html html, Group group) {
        html.add("<button class=\"thread group\" aria-pressed=\"false\" data-name=\"{}\" data-fork=\"{}\">",
                name(group), group.fork());
        html.add("<span>×{}</span>", Figures.exact(group.activity().threads()));
        writeLifetime(html, group.activity());
    }

    private void writeLifetime(Html html, Activity activity) {
        String output = Written.asText(activity.output());
        int preview = Math.min(PREVIEW_CHARACTERS, output.codePointCount(0, output.length()));
        html.add("<span class=\"track\">");
        for (Axis axis : axes) {
            html.add("<i class=\"{} {}\" style=\"left:{};width:{}\"></i>",
                    activity.unfinished() > 0 ? "stopped" : "finished", axis.style(),
                    axis.share(0, activity.startNanos()), axis.share(activity.startNanos(), activity.endNanos()));
        }
        html.add("</span><samp>{}</samp></button>",
                output.substring(0, output.offsetByCodePoints(0, preview)).replace('\n', '↵'));
    }

    private static void writeDetails(Html html, String name, String origin, Activity activity) {
        int kept = activity.output().remaining();
        String stopped = activity.threads() == 1 ? "Stopped" : Figures.exact(activity.unfinished()) + " stopped";
        html.add("<div hidden><p><strong>{}</strong>{} lived from {} to {}, ran {} and wrote {}{}.{}</p>",
                name, origin, Figures.time(activity.startNanos()), Figures.time(activity.endNanos()),
                Figures.of(activity.commands(), "command"), Figures.of(activity.written(), "byte"),
                kept < activity.written() ? ", of which the first " + Figures.exact(kept) + " are shown" : "",
                activity.unfinished() > 0 ? " " + stopped + " before the end of the program." : "");
        if (kept > 0) {
            // A parser drops a line end that directly follows the pre tag.
            html.add("<pre tabindex=\"0\"><samp>{}</samp></pre>", Written.asText(activity.output()));
        }
        html.add("</div>");
    }

    private static String name(Group group) {
        return Figures.of(group.activity().threads(), "more thread");
    }

    private String origin(Life life) {
        return life.fork() < 0 ? "" : ", forked by " + name(life.parent()) + " at " + place(life.fork()) + ",";
    }

    private String origin(Group group) {
        return group.fork() < 0 ? ", forked at other places," : ", forked at " + place(group.fork()) + ",";
    }

    private String place(int command) {
        return profile.source().position(profile.offset(command)).toString();
    }
}
