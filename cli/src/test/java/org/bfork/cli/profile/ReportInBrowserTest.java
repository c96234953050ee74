package org.bfork.cli.profile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.bfork.cli.Chromium;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

@Tag("browser")
class ReportInBrowserTest {
    /** The child writes B, and the parent A. */
    private static final String FORKING = "++++++++[>++++++++<-]>+>\nY[-<<+>]\n<.";

    @TempDir
    private static Path folder;
    private static ChromeDriver browser;

    @BeforeAll
    static void startBrowser() throws IOException {
        browser = Chromium.start(Files.createDirectory(folder.resolve("browser")));
    }

    @AfterAll
    static void stopBrowser() {
        browser.quit();
    }

    @AfterEach
    void thePageLoadedNothingAndComplainedOfNothing() {
        assertEquals(0L, browser.executeScript("return performance.getEntriesByType('resource').length"));
        assertEquals(List.of(), browser.manage().logs().get(LogType.BROWSER).getAll());
    }

    @Test
    void pickingAThreadShowsItsForkItsCodeAndItsOutput() throws IOException {
        open(Pages.of(FORKING));
        assertEquals("A", find("#details > :not([hidden]) pre").getText());
        find("[data-name='thread 2 (1.1)']").click();
        assertEquals("Y", texts(".marked"));
        assertEquals("++++++++[>++++++++<-]>+>Y", texts("#code .h0"));
        assertEquals("B", find("#details > :not([hidden]) pre").getText());

        new Actions(browser).sendKeys(Keys.ARROW_UP).perform();
        assertEquals("thread 1", find("#scope").getText());
        assertEquals("-<<+>]", texts("#code .h0"));

        new Actions(browser).sendKeys(Keys.ESCAPE).perform();
        assertEquals("", texts("#code .h0, .marked"));
    }

    @Test
    void aSmallRunIsDrawnInOrderUntilTheBoxIsTicked() throws IOException {
        open(Pages.of(FORKING));
        assertEquals(List.of(true, true, true, true), displayed(".by-order"));
        assertEquals(List.of(false, false, false, false), displayed(".by-time"));
        find("#to-scale").click();
        assertEquals(List.of(false, false, false, false), displayed(".by-order"));
        assertEquals(List.of(true, true, true, true), displayed(".by-time"));
    }

    @Test
    void pickingALoopMarksIt() throws IOException {
        open(Pages.of("++++[>++++[>+<-]<-]"));
        find(".own .loop").click();
        assertEquals("[>+<-]", texts(".marked"));
        find("#inner").click();
        find(".all .loop").click();
        assertEquals("[>++++[>+<-]<-]", texts(".marked"));
        find("#clear").click();
        assertEquals("", texts(".marked"));
    }

    @Test
    void noLoopIsCutOffInTheList() throws IOException {
        open(Pages.of("++++[-" + ">+<>++<".repeat(9) + "]"));
        assertEquals(true, browser.executeScript("const code = document.querySelector('.own .loop code');"
                + "code.style.maxWidth = '8em'; return code.scrollWidth <= code.clientWidth"));
    }

    @Test
    void pointingAtACommandShowsItsExactCount() throws IOException {
        open(Pages.of("+".repeat(50) + "[>" + "+".repeat(41) + "[-]<-]"));
        new Actions(browser).moveToElement(find("b[data-first='94']")).perform();
        assertEquals("- ran 2,050 times", find("#readout").getText());
    }

    @Test
    void namesSourceAndOutputStayText() throws IOException {
        String markup = "</script></title></samp><img src=x onerror=\"alert(1)\">&amp;";
        open(Pages.of(Source.of(markup, ",[.,]" + markup), Dialect.BRAINFUCK.withEof(OptionalLong.of(0)), markup));
        assertEquals(markup + " · bfork profile", browser.getTitle());
        assertEquals(markup, find("h1").getText());
        assertEquals(",[.,]" + markup, texts(".line code"));
        assertEquals(markup, texts("#details pre"));
        assertEquals(List.of(), browser.findElements(By.tagName("img")));
    }

    @Test
    void followsTheColourScheme() throws IOException {
        open(Pages.of(FORKING));
        assertNotEquals(backgroundIn("dark"), backgroundIn("light"));
    }

    @Test
    void scrollsToALoopDeepInAHugeSource() throws IOException {
        open(Pages.ofHugeSource());
        assertTrue(find("#source .summarised").isDisplayed());
        find("#inner").click();
        find(".all .loop").click();
        assertEquals("[>++++++[-]<-]", texts(".marked"));
        assertEquals(true, browser.executeScript("""
                const box = arguments[0].getBoundingClientRect();
                return document.elementFromPoint(box.left + 2, box.top + 5) === arguments[0]""", find(".marked")));
    }

    @Test
    void pickingAGroupOfACrowdMarksItsFork() throws IOException {
        open(Pages.of("Y".repeat(14)));
        assertTrue(find("#threads .summarised").isDisplayed());
        WebElement group = find(".group");
        group.click();
        assertEquals(group.getDomAttribute("data-fork"), find(".marked").getDomAttribute("data-first"));
    }

    private static String backgroundIn(String scheme) {
        browser.executeCdpCommand("Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
        return find("body").getCssValue("background-color");
    }

    private static void open(String page) throws IOException {
        browser.get(Files.writeString(Files.createTempFile(folder, "report", ".html"), page).toUri().toString());
    }

    private static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private static List<Boolean> displayed(String selector) {
        return browser.findElements(By.cssSelector(selector)).stream().map(WebElement::isDisplayed).toList();
    }

    private static String texts(String selector) {
        return browser.findElements(By.cssSelector(selector)).stream()
                .map(element -> element.getDomProperty("textContent")).collect(Collectors.joining());
    }
}
