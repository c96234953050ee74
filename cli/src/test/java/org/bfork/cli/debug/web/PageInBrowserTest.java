package org.bfork.cli.debug.web;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.bfork.cli.Chromium;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** Uses the page as a user would, by mouse and by keys. */
@Tag("browser")
class PageInBrowserTest {
    @TempDir
    private static Path home;
    private static ChromeDriver browser;

    @TempDir
    private Path folder;

    @BeforeAll
    static void startBrowser() throws IOException {
        browser = Chromium.start(home);
    }

    @AfterAll
    static void stopBrowser() {
        browser.quit();
    }

    @Test
    void aProgramIsTypedRunUndoneFedAndSaved() throws IOException {
        Path file = Files.writeString(folder.resolve("p.bf"), "");
        String program = "Y[->,.<]\n>>,+.";
        try (Served served = open("p.bf")) {
            click("#editor");
            type(program);
            click(".ace_gutter-cell:nth-child(2)");
            awaitText("#traps", "2:1");
            click("#run");
            awaitText("#status", "Breakpoint 1: thread 1");
            awaitText("#census", "2 alive");

            click("[data-move=reverseStep]");
            click("[data-move=reverseStep]");
            awaitText("#census", "1 alive");
            click("#traps button");
            awaitText("#round", "round 0 of 2");
            click("#run");
            awaitText("#activity", "Waiting for input");
            type("abc\n");
            awaitText("#activity", "Ended");
            awaitText("#output", "abc");
            awaitText("#output", "bdb");

            click("#output .text");
            awaitText("#rows [aria-selected=true]", "Thread 2");
            awaitText("#round", "round 6 of");
            browser.navigate().refresh();
            awaitText("#round", "round 6 of");
            awaitText("#editor", ">>,+.");

            click("#save");
            awaitText("#alert", "Saved p.bf");
            assertEquals(program, Files.readString(file));
            assertQuiet(served);
        }
    }

    @Test
    void keysAloneStepWatchAndEditACell() {
        try (Served served = open("-s", "++[>+++<-]>.")) {
            type("ssn");
            awaitText("#round", "round 19 of 19");
            type("N");
            awaitText("#round", "round 2 of 19");
            tabTo("tree");
            type(Keys.ARROW_RIGHT, Keys.ENTER);
            awaitText("#cell-title", "Cell 1 of thread 1");
            type("999\n");
            awaitText("#cell-refusal", "not '999'");
            type(";\n");
            awaitText(".cell.changed", "59");
            tabTo("add-watch");
            type("\n");
            awaitText("#watch-title", "Add a watch");
            type("1\t'A'\n");
            awaitText("#traps", "cell 1 = 65");
            new Actions(browser).keyDown(Keys.CONTROL).sendKeys(Keys.ENTER).keyUp(Keys.CONTROL).perform();
            awaitText("#status", "went from 64 to 65");
            type(Keys.F4);
            awaitText("#output", "A");
            assertQuiet(served);
        }
    }

    @Test
    void aNoteAppliesItsOptionAndAnEndlessRunPauses() {
        try (Served served = open("-s", "-[]")) {
            click("#run");
            awaitText("#findings", "a cell saturated");
            click("#findings .option");
            awaitText("#dialect", "brainfuck");
            awaitText("#findings", "can never end");
            click("#run");
            awaitText("#activity", "Running");
            click("#run");
            awaitText("#activity", "Paused");
            awaitText(".cell.pointer", "255");
            assertQuiet(served);
        }
    }

    @Test
    void anExampleAsksBeforeItReplacesOwnTextAndThePanesKeepTheirSize() {
        try (Served served = open()) {
            click("#editor");
            type("mine");
            click("#examples option:nth-child(3)");
            click("#replace [value='']");
            awaitText("#editor", "mine");
            click("#examples option:nth-child(2)");
            click("#replace [value=replace]");
            click("#run");
            awaitText("#census", "0 alive, of 4 started");
            awaitText("#thread-4", "has ended");

            int height = browser.findElement(By.id("output")).getSize().height;
            new Actions(browser).dragAndDropBy(browser.findElement(By.id("split-state")), 0, -100).perform();
            browser.navigate().refresh();
            awaitText("#activity", "Ended");
            assertEquals(height + 100, browser.findElement(By.id("output")).getSize().height, 20);
            assertQuiet(served);
        }
    }

    @Test
    void namesSourceAndOutputStayTextAndAChangedFileIsNotOverwritten() throws IOException {
        String markup = "<img src=x onerror=alert(1)>";
        Path file = Files.writeString(folder.resolve(markup), ",[.,]" + markup);
        try (Served served = open("-d", "bfi", "--input-text", markup, markup)) {
            click("#run");
            for (String part : List.of("#name", "#editor", "#output")) {
                awaitText(part, markup);
            }
            assertEquals(1, browser.findElements(By.tagName("img")).size());
            click("#editor");
            type("mine");
            awaitText("#unsaved", "edited");
            Files.writeString(file, "theirs");
            click("#save");
            awaitText("#conflict", "has changed on disk");
            click("#conflict [value=reload]");
            awaitText("#editor", "theirs");
            assertQuiet(served);
        }
    }

    @Test
    void theCoinsAreExplainedPlayedAndShownInEachOrder() {
        try (Served served = open()) {
            awaitText("#legend p", "adds 1 to the cell");
            click("#play");
            awaitText("#activity", "Ended");
            awaitText("#output", "HH\nHT\nTH\nTT");
            click("#order [value=lines]");
            awaitText("#output", "TT\nTH\nHT\nHH");
            click("#order [value='']");
            awaitText("#output", "TT\nTHHT\n");

            click("#enlarge");
            assertFalse(browser.findElement(By.id("editor")).isDisplayed());
            type("o");
            assertTrue(browser.findElement(By.id("editor")).isDisplayed());
            assertQuiet(served);
        }
    }

    @Test
    void escapesMoveAndColourTextAndADrawnCharacterLeadsBack() {
        try (Served served = open("-d", "bfi", "--input-text", "one\033[H\033[38;5;196m<\033[mb", "-s", ",[.,]")) {
            click("#run");
            awaitText("#output", "<be");
            new Actions(browser).moveToElement(browser.findElement(By.id("run"))).perform();
            assertEquals("rgba(255, 0, 0, 1)",
                    browser.findElement(By.cssSelector("#output span")).getCssValue("color"));
            click("#output span");
            awaitText("#output", "<ne");
            assertQuiet(served);
        }
    }

    @Test
    void anErrorComesBeforeWarningsAndTheFileIsFollowed() throws IOException {
        Path file = Files.writeString(folder.resolve("p.bf"), "+");
        try (Served served = open("p.bf")) {
            Files.writeString(file, "Your first program, adding.\n+++[>++<-");
            awaitText("#findings li:first-child", "never closed");
            click("#editor");
            type("]");
            awaitText("#activity", "Paused");
            Files.writeString(file, "theirs");
            awaitText("#disk", "edits here too");
            click("#disk [value=save]");
            await().until(() -> Files.readString(file), text -> text.endsWith("<-]"));
            assertQuiet(served);
        }
    }

    @Test
    void aThreadIsFoundByEventsByRoundAndByItsPath() {
        try (Served served = open()) {
            type("ee");
            awaitText("#status", "has forked thread 3 (1.2)");
            type("E");
            awaitText("#thread-2", "path 1.1");
            awaitText("#census", "2 alive");
            type("g", "1,0\n");
            awaitText("#round", "round 10 of");

            click("#add-breakpoint");
            type("5\t1.\t\t\n");
            awaitText("#breakpoint [role=alert]", "not '1.'");
            type("\t1.1.1\t1\tH\n");
            awaitText("#traps", "5:1 in thread 1.1.1 if cell 1 = 72");
            click("#run");
            awaitText("#rows [aria-selected=true]", "path 1.1.1");
            assertQuiet(served);
        }
    }

    @Test
    void aNoteIsMarkedAWaitNamesItsThreadAndARemovedFileIsSaved() throws IOException {
        Path file = Files.writeString(folder.resolve("p.bf"), ">+++<Y[>],");
        try (Served served = open("p.bf")) {
            awaitText("#findings", "overwrites a value");
            await().until(() -> browser.findElements(By.cssSelector(".marker.note, .ace_info")).size() == 2);
            click("#run");
            awaitText("#status", "Thread 1 waits for input");
            Files.delete(file);
            awaitText("#disk", "no longer on disk");
            click("#save");
            await().until(() -> Files.exists(file));
            assertQuiet(served);
        }
    }

    @Test
    void numbersAreChosenBesideTheInputAndTheOutput() {
        try (Served served = open("-s", ",>,[-<+>]<.")) {
            click("#input-format [value=decimal]");
            awaitText("#legend p", "reads one whole number");
            click("#order [value=numbers]");
            click("#run");
            awaitText("#activity", "Waiting for input");
            type("60 5\n");
            awaitText("#output", "65");

            click("#output-format [value=decimal]");
            awaitText("#round", "round 0");
            click("#run");
            awaitText("#output", "54  53  10");
            click("#order [value=threads]");
            awaitText("#output", "65");
            assertEquals("brainfork", browser.findElement(By.id("dialect")).getText());
            assertQuiet(served);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {900, 1100, 1360})
    void theControlsOfTheStreamsFit(int width) throws IOException {
        Dimension usual = browser.manage().window().getSize();
        try (Served served = open("-s", ",")) {
            browser.manage().window().setSize(new Dimension(width, usual.height));
            served.call("give", "text", "a line of some length\n");
            browser.navigate().refresh();
            awaitText("#given", "a line");
            assertEquals(List.of(), browser.executeScript("""
                    const card = document.querySelector('#streams').getBoundingClientRect();
                    return [...document.querySelectorAll('#streams :is(button, select, input, samp)')].filter(part => {
                        const {right, bottom, width} = part.getBoundingClientRect();
                        return right > card.right || bottom > card.bottom || width < {line: 130, given: 90}[part.id];
                    }).map(part => part.id)"""));
            assertQuiet(served);
        } finally {
            browser.manage().window().setSize(usual);
        }
    }

    private Served open(String... arguments) {
        Served served = new Served(folder, arguments);
        try {
            browser.get(served.page().toString());
            awaitText("#activity", "Paused");
            return served;
        } catch (RuntimeException e) {
            served.close();
            throw e;
        }
    }

    /** The page has loaded nothing from elsewhere, and the browser has had no complaint. */
    private static void assertQuiet(Served served) {
        assertEquals(List.of("http://" + served.page().getAuthority()), browser.executeScript(
                "return [...new Set(performance.getEntriesByType('resource').map(e => new URL(e.name).origin))]"));
        assertEquals(List.of(), browser.manage().logs().get(LogType.BROWSER).getAll());
        browser.get("about:blank");
    }

    private static void click(String selector) {
        await().atMost(Duration.ofSeconds(30)).ignoreExceptions()
                .untilAsserted(() -> browser.findElement(By.cssSelector(selector)).click());
    }

    private static void type(CharSequence... keys) {
        new Actions(browser).sendKeys(keys).perform();
    }

    private static void tabTo(String id) {
        for (int i = 0; i < 100 && !id.equals(browser.switchTo().activeElement().getDomAttribute("id")); i++) {
            type(Keys.TAB);
        }
        assertEquals(id, browser.switchTo().activeElement().getDomAttribute("id"));
    }

    private static void awaitText(String selector, String text) {
        await().atMost(Duration.ofSeconds(30)).ignoreExceptions().untilAsserted(() -> {
            String shown = browser.findElement(By.cssSelector(selector)).getText();
            assertTrue(shown.contains(text), selector + " shows: " + shown);
        });
    }
}
