package org.bfork.cli.profile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bfork.model.Dialect;
import org.bfork.model.Schedule;
import org.bfork.model.Source;
import org.bfork.model.TapeEdge;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
    private static final String LONG_SET_UP = "+".repeat(200) + "[->+>+<<]";

    @Test
    void givesEachSpanItsCount() {
        String page = Pages.of("+++ loop [-.] [+]");
        assertEquals(List.of("+++", "[", "-.", "]", "[", "+", "]"), all("<b [^>]*>(.*?)</b>", page));
        assertEquals(List.of("1", "4", "3", "3", "1", "0", "0"), all("data-count=\"(\\d+)\"", page));
        assertEquals(List.of("17"), all("id=\"total\">(.*?)<", page));
        assertFalse(page.contains("Summarised"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void findsLinesAndColumnsWithAnyLineEnd(String end) {
        String page = Pages.of("+" + end + end + "😀 [-]" + end);
        assertEquals(List.of("1", "2", "3"), all("data-line=\"(.*?)\"", page));
        assertTrue(page.contains("loop at 3:3"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "only words", "+[-", "+]+[", "++[>+[-<"})
    void copesWithNoCommandsAndWithLenientBrackets(String code) {
        String page = Pages.of(Source.of("odd", code), Dialect.BRAINFORK.withLenientBrackets(true), "");
        String shown = String.join("", all("data-line=\"1\"><code>(.*?)</code>", page));
        assertEquals(code, shown.replaceAll("<.*?>", "").replace("&gt;", ">").replace("&lt;", "<"));
    }

    @Test
    void spellsOutBytesThatAreNotText() {
        String page = Pages.of(Source.of("a\u202Eb", ",[.,]"), Dialect.BRAINFORK.withEof(OptionalLong.of(0)),
                "\u00C3\u00A9\u00FF\033{}<");
        assertTrue(page.contains("<samp>é\\xff\\x1b{}&lt;</samp></pre>"));
        assertTrue(page.contains("<h1>a\\u{202e}b</h1>"));
    }

    @Test
    void saysHowMuchOutputIsLeftOut() {
        String page = Pages.of(Source.of("cat", ",[.,]"), Dialect.BRAINFORK.withEof(OptionalLong.of(0)),
                "x".repeat(100_000));
        assertTrue(page.contains("wrote 100,000 bytes, of which the first 32,768 are shown"));
    }

    @Test
    void marksTheCommandThatFailed() {
        String page = Pages.of(Source.of("edge", ">><<<<"), Dialect.BRAINFORK.withTapeEdge(TapeEdge.ERROR), "");
        assertTrue(page.contains("Stopped early at 1:5"));
        assertTrue(page.contains("<b id=\"fault\" data-first=\"4\" data-size=\"1\" data-count=\"0\">"));
    }

    @Test
    @Tag("slow")
    void keepsTheHottestPartOfAHugeSource() {
        String page = Pages.ofHugeSource();
        assertTrue(page.length() < 2_000_000, page.length() + " characters");
        assertTrue(page.contains("of 2,000,020 characters are shown"));
        assertTrue(page.contains("data-first=\"1000014\" data-size=\"1\" data-count=\"42\""));
    }

    @Test
    void tellsLongLoopsApart() {
        String alike = ">+<>+<".repeat(20);
        String page = Pages.of("++[->>>>>>>>>>>>+<<<<<<<<<<<<]" + Stream.of(">+++<", ">++++<", ">>+<<", ">>+<<")
                .map(middle -> "+[-" + alike + middle + alike + "]").collect(Collectors.joining()));
        List<String> labels = all("<button class=\"loop\".*?<code>(.*?)</code>", page).stream()
                .map(label -> label.replace("&gt;", ">").replace("&lt;", "<")).distinct().sorted().toList();
        assertEquals(List.of("[->+<>+<>+…+³<>+<>+<>+<>+…", "[->+<>+<>+…+⁴<>+<>+<>+<>+…", "[->+<>+<>+…>>+<<>+<>+<>+<…",
                "[->¹²+<¹²]"), labels);
    }

    @Test
    void namesEachThreadByNumberAndPath() {
        String page = Pages.of("YY");
        assertEquals(List.of("1", "1.1", "1.1.1", "1.2"), all("class=\"path\">(.*?)<", page));
        assertEquals(List.of("thread 1", "thread 2 (1.1)", "thread 3 (1.1.1)", "thread 4 (1.2)"),
                all("<button class=\"thread[^>]* title=\"(.*?)\"", page));
        assertTrue(page.contains("<strong>thread 3 (1.1.1)</strong>, forked by thread 2 (1.1) at 1:2"));
    }

    @Test
    void namesThePathOfTheThreadThatFailed() {
        String page = Pages.of(Source.of("edge", "Y[-]Y[<<<]"), Dialect.BRAINFORK.withTapeEdge(TapeEdge.ERROR), "");
        assertTrue(page.contains("Stopped early at 1:9, in thread 3 (1.1.1):"));
    }

    @ParameterizedTest
    @EnumSource
    void aSmallRunsSetUpTakesNoMoreRoomThanAnyOtherStretch(Schedule schedule) {
        String page = Pages.of(LONG_SET_UP + "YY", schedule);
        assertTrue(page.contains("id=\"to-scale\">"));
        // Three forks and four ends make seven stretches.
        assertEquals(List.of("0.00%", "14.29%"), all("by-order\" style=\"left:(.*?);", page).subList(0, 2));
    }

    @Test
    void theOrderShowsWhichThreadsWereAliveTogether() {
        // The first child ends before the second starts, and the second outlives the parent.
        String page = Pages.of(LONG_SET_UP + "Y[-<+>]+<[->-<]>[>>>" + "+".repeat(30) + "[-]Y[+++++[-]]]",
                Schedule.LOCKSTEP);
        assertEquals(List.of("left:0.00%;width:80.00%", "left:20.00%;width:20.00%", "left:60.00%;width:40.00%"),
                all("by-order\" style=\"(.*?)\"", page));
        assertEquals(List.of("M0 2V1h1V0h1V1h1V0h1V1h1V2z"), all("<svg class=\"by-order\".*? d=\"(.*?)\"", page));
    }

    @Test
    void aLongRunOpensToScale() {
        String hundred = "+".repeat(100);
        assertTrue(Pages.of(hundred + "[>" + hundred + "[>" + hundred + "[-]<-]<-]Y")
                .contains("id=\"to-scale\" checked>"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"+", "YYYYYYYYYY"})
    void oneThreadAndACrowdAreAlwaysToScale(String code) {
        assertEquals(List.of("by-time"), all("class=\"axis (.*?)\"", Pages.of(code)));
    }

    @Test
    void groupsACrowd() {
        String page = Pages.of("Y".repeat(14));
        assertTrue(page.length() < 1_000_000, page.length() + " characters");
        assertTrue(page.contains("the first 1,000 threads have a row each. The other 15,384 are grouped"));
    }

    private static List<String> all(String pattern, String page) {
        return Pattern.compile(pattern).matcher(page).results().map(match -> match.group(1)).toList();
    }
}
