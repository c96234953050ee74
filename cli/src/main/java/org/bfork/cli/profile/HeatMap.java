package org.bfork.cli.profile;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.bfork.inspect.profile.Counts;
import org.bfork.inspect.profile.Profile;
import org.bfork.model.Position;

/** The source on the page. Neighbouring commands with one count share a span, which the script colours. */
final class HeatMap {
    private static final String LONE_COMMANDS = "[]Y";
    /** Longer lines are wrapped. Shorter ones keep their layout, and scroll if they must. */
    private static final int LONG_LINE = 140;

    private final Profile profile;
    private final String text;
    private final int faultOffset;
    /** The commands whose count differs from the one before, for all threads together or for one of them. */
    private final BitSet steps = new BitSet();

    /** @param faultOffset where the command is that ended the run, or -1 */
    HeatMap(Profile profile, int faultOffset) {
        this.profile = profile;
        this.text = profile.source().text();
        this.faultOffset = faultOffset;
        addSteps(profile.counts());
        profile.threads().forEach(life -> life.counts().ifPresent(this::addSteps));
    }

    /** Whether a command needs a span of its own whatever the counts are: it can be marked, or follows a comment. */
    static boolean beginsSpan(Profile profile, int command) {
        String text = profile.source().text();
        int offset = profile.offset(command);
        return command == 0 || profile.offset(command - 1) != offset - 1
                || LONE_COMMANDS.indexOf(text.charAt(offset)) >= 0
                || LONE_COMMANDS.indexOf(text.charAt(offset - 1)) >= 0;
    }

    /** @param landmarks the offsets that the page points at, the most important first */
    void write(Html html, List<Integer> landmarks) {
        List<Excerpts.Passage> passages = Excerpts.choose(profile, landmarks);
        html.add("""
                <section id="source" class="card"><header><h2>Source</h2><span id="scope"></span>
                <button id="clear" hidden>Show all</button></header>""");
        long shown = passages.stream().filter(Excerpts.Passage::shown).mapToLong(this::characters).sum();
        long all = passages.stream().mapToLong(this::characters).sum();
        if (shown < all) {
            html.add("""
                    <p class="summarised">Summarised: {} of {} characters are shown, those that ran most and those \
                    that the lists point at. All counts include the rest.</p>""",
                    Figures.exact(shown), Figures.exact(all));
        }
        html.add("<div id=\"code\" tabindex=\"0\" data-highest=\"{}\">", profile.counts().highest());
        for (Excerpts.Passage passage : passages) {
            if (passage.shown()) {
                writeLines(html, passage);
            } else {
                writeFold(html, passage);
            }
        }
        html.add("""
                </div><footer><span id="readout">Point at a command for its count.</span>
                <span id="legend"><i class="h0">0</i> 1 <i class="h1"></i><i class="h2"></i><i class="h3"></i>\
                <i class="h4"></i><i class="h5"></i><i class="h6"></i><i class="h7"></i><i class="h8"></i>
                <span id="highest"></span></span></footer></section>""");
    }

    private void writeFold(Html html, Excerpts.Passage passage) {
        html.add("<div class=\"fold\" data-first=\"{}\" data-size=\"{}\">{} left out; all threads ran {} there</div>",
                passage.firstCommand(), passage.endCommand() - passage.firstCommand(),
                Figures.of(characters(passage), "character"),
                Figures.of(profile.counts().sum(passage.firstCommand(), passage.endCommand()), "command"));
    }

    private void writeLines(Html html, Excerpts.Passage passage) {
        int command = passage.firstCommand();
        int start = passage.start();
        while (start < passage.end()) {
            int end = start + 1;
            while (end < passage.end() && !Excerpts.isLineStart(text, end)) {
                end++;
            }
            Position position = profile.source().position(start);
            html.add("<div class=\"{}\" data-line=\"{}\"><code>", end - start > LONG_LINE ? "line long" : "line",
                    position.column() == 1 ? position.line() : position);
            command = writeLine(html, start, end, command);
            html.add("</code></div>");
            start = end;
        }
    }

    /** Returns the first command after the line. */
    private int writeLine(Html html, int start, int end, int firstCommand) {
        int written = start;
        int command = firstCommand;
        while (profile.offset(command) < end) {
            int offset = profile.offset(command);
            int size = 1;
            while (profile.offset(command + size) < end && continuesSpan(command + size)) {
                size++;
            }
            html.text(text.substring(written, offset));
            html.add(offset == faultOffset ? "<b id=\"fault\"" : "<b");
            html.add(" data-first=\"{}\" data-size=\"{}\" data-count=\"{}\">{}</b>",
                    command, size, profile.counts().at(command), text.substring(offset, offset + size));
            written = offset + size;
            command += size;
        }
        html.text(text.substring(written, end).replace("\r", "").replace("\n", ""));
        return command;
    }

    private boolean continuesSpan(int command) {
        int offset = profile.offset(command);
        return !steps.get(command) && !beginsSpan(profile, command)
                && offset != faultOffset && offset - 1 != faultOffset;
    }

    private void addSteps(Counts counts) {
        Arrays.stream(counts.plateaus()).forEach(steps::set);
    }

    private long characters(Excerpts.Passage passage) {
        return text.codePointCount(passage.start(), passage.end());
    }
}
