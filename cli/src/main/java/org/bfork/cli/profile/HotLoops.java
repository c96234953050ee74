package org.bfork.cli.profile;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.bfork.inspect.profile.Loop;
import org.bfork.inspect.profile.Profile;

/** The hottest loops on the page, ranked without and with their inner loops. */
final class HotLoops {
    private static final int LISTED = 25;
    private static final int SNIPPET_COMMANDS = 40;

    private final Profile profile;
    private final long entered;
    private final List<Loop> byOwn;
    private final List<Loop> byAll;

    HotLoops(Profile profile) {
        this.profile = profile;
        this.entered = enteredLoops(profile).count();
        this.byOwn = hottest(profile, Loop::ownCommands);
        this.byAll = hottest(profile, Loop::commands);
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
                    loop.open(), loop.close(), position, position, snippet(loop),
                    Figures.exact(loop.passes()), Figures.exact(commands), share, share);
        }
        html.add("</div>");
    }

    private String snippet(Loop loop) {
        String text = profile.source().text();
        StringBuilder code = new StringBuilder();
        for (int command = loop.open(); command <= loop.close() && code.length() < SNIPPET_COMMANDS; command++) {
            int offset = profile.offset(command);
            code.append(offset < text.length() ? text.charAt(offset) : ']');
        }
        return loop.close() - loop.open() >= SNIPPET_COMMANDS ? code + "…" : code.toString();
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
