package org.bfork.cli.manual;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What a page of the manual shows. A fenced block whose language is followed by a name is a file. A {@code console}
 * block is a terminal's screen; one that does not start with {@code $} goes on with the command before it.
 */
record Page(Map<String, String> files, List<Transcript> transcripts) {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*) ?(\\S*)\n(.*?)^```$");

    /** A command, and all that appears after it, the prompts and what is typed at them included. */
    record Transcript(String command, List<String> screen) { }

    static Page of(String markdown) {
        Page page = new Page(new HashMap<>(), new ArrayList<>());
        BLOCK.matcher(markdown).results().forEach(block -> {
            if (block.group(1).equals("console")) {
                block.group(3).lines().forEach(page::addLine);
            } else if (!block.group(2).isEmpty()) {
                page.files.put(block.group(2), block.group(3));
            }
        });
        return page;
    }

    private void addLine(String line) {
        if (line.startsWith("$ ")) {
            transcripts.add(new Transcript(line.substring(2), new ArrayList<>()));
        } else {
            transcripts.getLast().screen().add(line);
        }
    }
}
