package org.bfork.cli.profile;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.bfork.inspect.profile.Loop;
import org.bfork.inspect.profile.Profile;

/** The hottest loops on the page, ranked without and with their inner loops. */
final class HotLoops {
    private static final int LISTED = 25;

    private final Profile profile;
    private final long entered;
    private final List<Loop> byOwn;
    private final List<Loop> byAll;
    private final Map<Loop, String> labels;

    HotLoops(Profile profile) {
        this.profile = profile;
        this.entered = enteredLoops(profile).count();
        this.byOwn = hottest(profile, Loop::ownCommands);
        this.byAll = hottest(profile, Loop::commands);
        this.labels = LoopLabels.of(profile, Stream.concat(byOwn.stream(), byAll.stream()).toList());
    }

    /** The offsets of the listed loops' brackets. */
    Stream<Integer> landmarks() {
        return Stream.concat(byOwn.stream(), byAll.stream())
                .flatMap(loop -> Stream.of(profile.offset(loop.open()), profile.offset(loop.close())));
    }

    void write(Html html) {
        html.add("<section id=\"loops\" class=\"card\" style=\"--digits:{}\"><header><h2>Hottest loops</h2>",
                Figures.exact(profile.counts().total()).length());
        if (entered == 0) {
            html.add("</header><p class=\"empty\">No loop was entered.</p></section>");
            return;
        }
        html.add("""
                <span>{}</span><label><input id="inner" type="checkbox" autocomplete="off"> with inner loops</label>
                </header><div class="columns"><span>At</span><span>Loop</span><span>Passes</span>\
                <span>Commands</span><span>Share</span></div>""",
                entered > LISTED ? LISTED + " of " + Figures.exact(entered) : "");
        writeRanking(html, "own", byOwn, Loop::ownCommands);
        writeRanking(html, "all", byAll, Loop::commands);
        html.add("</section>");
    }

    private void writeRanking(Html html, String name, List<Loop> loops, ToLongFunction<Loop> measure) {
        html.add("<div class=\"rows {}\">", name);
        for (Loop loop : loops) {
            long commands = measure.applyAsLong(loop);
            String share = Figures.percent(commands, profile.counts().total(), 1);
            Object position = profile.source().position(profile.offset(loop.open()));
            html.add("""
                    <button class="loop" aria-pressed="false" data-from="{}" data-to="{}" data-name="loop at {}">\
                    <span>{}</span><code>{}</code><span>{}</span><span>{}</span>\
                    <span class="share" style="--share:{}">{}</span></button>""",
                    loop.open(), loop.close(), position, position, Objects.requireNonNull(labels.get(loop)),
                    Figures.exact(loop.iterations()), Figures.exact(commands), share, share);
        }
        html.add("</div>");
    }

    private static Stream<Loop> enteredLoops(Profile profile) {
        return profile.loops().filter(loop -> profile.counts().at(loop.open() + 1) > 0);
    }

    private static List<Loop> hottest(Profile profile, ToLongFunction<Loop> measure) {
        Comparator<Loop> coolestFirst = Comparator.comparingLong(measure).thenComparingInt(loop -> -loop.open());
        PriorityQueue<Loop> kept = new PriorityQueue<>(coolestFirst);
        enteredLoops(profile).forEach(loop -> {
            kept.add(loop);
            if (kept.size() > LISTED) {
                kept.remove();
            }
        });
        return kept.stream().sorted(coolestFirst.reversed()).toList();
    }
}
