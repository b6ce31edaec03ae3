package org.neo4jitem.browser;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.cli.Reports;
import org.neo4jitem.cli.report.Report;
import org.neo4jitem.demo.Demo;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.support.ui.WebDriverWait;

/** Reads reports in a Chromium that can reach no host. {@code -DreportPicture=docs/report.png} renews the README's. */
class ReportIT {
    private static final int WIDE = 1200;
    private static final int NARROW = 360;

    private static final String OVERLAPPING_LABELS = """
            const labels = [...document.querySelectorAll('.scene text')];
            return labels.flatMap((one, at) => labels.slice(0, at)
              .filter(other => boxesMeet(one.getBoundingClientRect(), other.getBoundingClientRect()))
              .map(other => one.textContent + ' covers ' + other.textContent));""";

    @TempDir
    private static Path folder;

    private static ChromeDriver browser;
    private static Path novel;

    @BeforeAll
    static void start() throws IOException {
        String edges = Pattern.compile("\\['(\\w+)', '(\\w+)', \\d+]")
                .matcher(Files.readString(Path.of("cypher", "les-miserables.cypher")))
                .results()
                .map(pair -> pair.group(1) + "," + pair.group(2))
                .collect(joining("\n", "source,target\n", "\n"));
        Path file = Files.writeString(folder.resolve("les-miserables.csv"), edges);
        novel = Demo.report(folder.resolve("novel.html"), file.toString(), "--th=0.3");
        browser = Chromium.start(folder);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.quit();
        }
    }

    /** A request would be refused and logged, as a script's error is. */
    @AfterEach
    void nothingWasLogged() {
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    }

    @Test
    void itOpensOnTheMapAndWhoBridgesWhat() throws IOException {
        open(novel, WIDE);

        Files.write(
                Path.of(System.getProperty("reportPicture", "target/report.png")),
                browser.getScreenshotAs(OutputType.BYTES));
        assertThat(text("#totals")).contains("77 nodes and 254 relationships");
        assertThat(all(".scene a:has(.community) text")).hasSameSizeAs(all("#list tbody tr"));
        assertThat(texts(".scene a:has(.bridge) text")).contains("Valjean");
        assertThat(text("#panel")).containsSubsequence("What mattered", "Who bridges what", "Valjean");
        assertThat(text("footer")).contains("--th 0.3", "th: 0.3").doesNotContain("leaves out");
    }

    @Test
    void theKeyboardLeadsFromASearchToANodeAndOnToItsCommunity() {
        open(novel, WIDE);

        new Actions(browser).sendKeys(Keys.TAB, "valjéan", Keys.ENTER).perform();
        awaitHeading("Valjean");
        assertThat(text("#panel")).contains("Strength", "Confidence").containsPattern("\\d+%");
        String strongest = text("#panel a");

        new Actions(browser).sendKeys(Keys.TAB, Keys.TAB, Keys.ENTER).perform();
        awaitHeading(strongest);
        assertThat(text("#panel")).containsSubsequence("Core members", "Shares members with", "Valjean");
        assertThat(all(".scene line.link")).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {WIDE, NARROW})
    void noLabelCoversAnotherAndNothingIsWiderThanTheScreen(int width) {
        open(novel, width);

        for (String view : List.of("community-0-0", "community-0-1", "node-0", "all")) {
            browser.executeAsyncScript(
                    "addEventListener('hashchange', () => arguments[1](), {once: true}); location.hash = arguments[0]",
                    view);

            assertThat(all(".scene text")).as(view).hasSizeGreaterThan(1);
            assertThat((List<?>) browser.executeScript(OVERLAPPING_LABELS))
                    .as(view)
                    .isEmpty();
            assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                    .as(view)
                    .isLessThanOrEqualTo(width);
        }
    }

    @Test
    void aNameStaysText() {
        open(Reports.ofOddName(folder.resolve("odd.html")), WIDE);

        browser.findElement(By.cssSelector("#panel a.bridge")).click();

        awaitHeading(Reports.ODD_NAME);
        assertThat(all("img")).isEmpty();
    }

    @Test
    void aLargeResultStartsFromItsGroupsAndSaysWhatIsLeftOut() {
        open(Reports.beyond(new Report.Limits(10, 20, 2, 60), folder.resolve("large.html")), WIDE);
        assertThat(text("#facts")).contains("8 broad groups");
        assertThat(text("footer"))
                .contains("of the 192 nodes", "the 20 largest of the 32 communities", "links of the 2 largest");
        String group = text("#list a");

        browser.findElement(By.cssSelector(".scene a")).click();

        awaitHeading(group);
        assertThat(text("#facts")).contains("24 members");
    }

    private static void open(Path report, int width) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 720, "deviceScaleFactor", 1, "mobile", false));
        browser.executeCdpCommand("Emulation.setScrollbarsHidden", Map.of("hidden", true));
        browser.get("about:blank");
        browser.get(report.toUri().toString());
        waiting().until(page -> !all("body.ready").isEmpty());
    }

    private static void awaitHeading(String heading) {
        waiting().until(page -> text("#heading").equals(heading));
    }

    private static WebDriverWait waiting() {
        return new WebDriverWait(browser, Duration.ofSeconds(30), Duration.ofMillis(50));
    }

    private static List<WebElement> all(String selector) {
        return browser.findElements(By.cssSelector(selector));
    }

    private static List<String> texts(String selector) {
        return all(selector).stream().map(WebElement::getText).toList();
    }

    private static String text(String selector) {
        return browser.findElement(By.cssSelector(selector)).getText();
    }
}
