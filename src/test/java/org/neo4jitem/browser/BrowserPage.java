package org.neo4jitem.browser;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.neo4jitem.server.Ports;
import org.openqa.selenium.By;
import org.openqa.selenium.ElementNotInteractableException;
import org.openqa.selenium.NotFoundException;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.support.ui.FluentWait;

/** Neo4j Browser, worked as a user works it. The methods about a result mean the newest one. */
final class BrowserPage implements AutoCloseable {
    private static final By GRAPH = By.cssSelector("svg:has(g.node)");

    // Typing would make the editor add closing brackets of its own.
    private static final String PASTE = """
            const clipboardData = new DataTransfer();
            clipboardData.setData('text/plain', arguments[0]);
            document.activeElement.dispatchEvent(new ClipboardEvent('paste', {clipboardData, bubbles: true}));
            """;
    private static final String DROP = """
            const [target, name, text] = arguments;
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([text], name));
            target.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}));
            """;

    private static final String FIND = """
            return [...arguments[0].querySelectorAll('g.node')]
                .find(node => node.__data__.propertyMap.communityId === String(arguments[1]));
            """;
    private static final String ARROW_COLOUR = """
            return [...arguments[0].querySelectorAll('g.relationship')]
                .find(arrow => arrow.__data__.type === arguments[1]).querySelector('path').getAttribute('fill');
            """;

    // Pins the communities on a ring, with room by their size, and starts each member near its own.
    private static final String SPREAD = """
            const nodes = [...arguments[0].querySelectorAll('g.node')];
            const arrows = [...arguments[0].querySelectorAll('g.relationship')].map(arrow => arrow.__data__);
            const communities = [...new Set(arrows.map(arrow => arrow.target))]
                .sort((a, b) => Math.atan2(a.y, a.x) - Math.atan2(b.y, b.x));
            const room = community => 150 + 140 * Math.sqrt(arrows.filter(a => a.target === community).length);
            const radius = communities.reduce((sum, community) => sum + room(community), 0) / (2 * Math.PI);
            let angle = 0;
            for (const community of communities) {
              angle += room(community) / radius / 2;
              community.x = community.fx = 1.25 * radius * Math.cos(angle);
              community.y = community.fy = radius * Math.sin(angle);
              angle += room(community) / radius / 2;
            }
            arrows.forEach(({source, target}, i) => {
              source.x = target.x + 200 * Math.cos(2.4 * i);
              source.y = target.y + 200 * Math.sin(2.4 * i);
            });
            return nodes.find(node => node.__data__ === communities[0]);
            """;

    private final Path downloads;
    private final ChromeDriver driver;
    private final FluentWait<ChromeDriver> wait;

    BrowserPage(Path downloads) {
        this.downloads = downloads;
        driver = Chromium.start(downloads, Ports.HOST);
        wait = new FluentWait<>(driver)
                .withTimeout(Duration.ofSeconds(60))
                .ignoring(NotFoundException.class, StaleElementReferenceException.class)
                // A frame that is still sliding in moves from under the pointer.
                .ignoring(ElementNotInteractableException.class)
                .withMessage(() -> "the page reads: "
                        + driver.findElement(By.tagName("body")).getText());
    }

    void connect(String address) {
        driver.get(address);
        wait.until(page -> {
            page.findElements(testId("connect")).forEach(WebElement::click);
            // Browser says it in either way, by whether it connects by itself before the click.
            String text = page.findElement(testId("stream")).getText();
            return text.contains("You are connected") || text.contains("You have a working connection");
        });
    }

    /** Drags a style sheet into the window. */
    void applyStyle(Path file) throws IOException {
        driver.executeScript(
                DROP, driver.findElement(testId("stream")), file.getFileName().toString(), Files.readString(file));
        wait.until(page -> frame().getText().contains("shaft-width"));
    }

    /** Whether Browser draws the relationships between a result's nodes that the query did not return. */
    void connectResultNodes(boolean on) {
        run(":config autoComplete: " + on, "autoComplete");
    }

    /** Pastes a command into the editor, runs it and waits until its result shows the given text. */
    void run(String command, String awaited) {
        submit(":clear");
        wait.until(page -> page.findElements(testId("frame")).isEmpty());
        submit(command);
        wait.until(page -> frame().getText().contains(awaited));
    }

    private void submit(String command) {
        click(() -> driver.findElement(testId("activeEditor")));
        driver.executeScript(PASTE, command);
        click(() -> driver.findElement(testId("editor-Run")));
    }

    /** Enlarges the result's graph to the window, lets it come to rest and reads it. */
    Drawing drawing() {
        click(() -> frame().findElement(By.cssSelector("[title^='Fullscreen']")));
        awaitRest();
        return Drawing.of(frame().findElement(GRAPH), driver);
    }

    /** Double-clicks the community with an id in the graph that {@link #drawing} enlarged, and reads the outcome. */
    Drawing open(long communityId) {
        click(() -> frame().findElement(By.cssSelector("[aria-label='zoom-to-fit']")));
        awaitRest();
        By circles = By.cssSelector("g.node");
        int before = frame().findElements(circles).size();
        WebElement community = (WebElement) driver.executeScript(FIND, frame().findElement(GRAPH), communityId);
        // Sent to the circle itself, since the layout may put it under a panel or another circle.
        driver.executeScript("arguments[0].dispatchEvent(new MouseEvent('dblclick', {bubbles: true}))", community);
        wait.until(page -> frame().findElements(circles).size() > before);
        awaitRest();
        return Drawing.of(frame().findElement(GRAPH), driver);
    }

    /** The colour of the result's arrows of a type. */
    String arrowColour(String type) {
        return (String) driver.executeScript(ARROW_COLOUR, frame().findElement(GRAPH), type);
    }

    /** Untangles a drawing of memberships, which Browser's own layout often leaves with one community on another. */
    void spreadCommunities() {
        WebElement community = (WebElement) driver.executeScript(SPREAD, frame().findElement(GRAPH));
        // A drag sets the layout moving again.
        new Actions(driver)
                .clickAndHold(community)
                .moveByOffset(8, 8)
                .moveByOffset(8, 8)
                .release()
                .perform();
        awaitRest();
    }

    /** A PNG picture of the graph that {@link #drawing} enlarged. Afterwards the editor shows again. */
    byte[] picture() {
        click(() -> frame().findElement(By.cssSelector("[aria-label^='Collapse']")));
        awaitRest();
        click(() -> frame().findElement(By.cssSelector("[aria-label='zoom-to-fit']")));
        awaitRest();
        byte[] picture = frame().getScreenshotAs(OutputType.BYTES);
        click(() -> frame().findElement(By.cssSelector("[title^='Close fullscreen']")));
        return picture;
    }

    /** Downloads the result's table, and returns the file. */
    Path exportCsv() {
        new Actions(driver)
                .moveToElement(frame().findElement(testId("frame-export-dropdown")))
                .perform();
        click(() -> driver.findElement(testId("exportCSVButton")));
        Path file = downloads.resolve("export.csv");
        wait.until(page -> Files.exists(file));
        return file;
    }

    /** Tries until the element is there and nothing covers it. */
    private void click(Supplier<WebElement> element) {
        wait.until(page -> {
            element.get().click();
            return true;
        });
    }

    private void awaitRest() {
        AtomicReference<String> before = new AtomicReference<>("");
        wait.until(page -> {
            String now = frame().findElement(GRAPH).getDomProperty("outerHTML");
            return before.getAndSet(now).equals(now);
        });
    }

    private WebElement frame() {
        return driver.findElement(testId("frame"));
    }

    private static By testId(String id) {
        return By.cssSelector("[data-testid='" + id + "']");
    }

    @Override
    public void close() {
        driver.quit();
    }
}
