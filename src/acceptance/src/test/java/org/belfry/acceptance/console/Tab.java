package org.belfry.acceptance.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.awaitility.core.ThrowingRunnable;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Json;
import org.belfry.acceptance.harness.Server;
import org.belfry.acceptance.harness.Waiting;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/**
 * The console as a user works it: by the words on its controls. Every step waits until it can be taken. After each test
 * it checks that no script failed, the security policy was not violated and no request went to another server.
 */
final class Tab implements BeforeEachCallback, AfterEachCallback {
    private static final String REFUSED_REQUEST = ".*/api/v1/.* the server responded with a status of 4\\d\\d.*";

    private final String home;
    private Chromium chromium;
    private ChromeDriver driver;

    Tab(Server server) {
        home = server.url().toString().replaceFirst("/?$", "/");
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        chromium = Chromium.shared(context);
        driver = chromium.driver();
        resize(1280, 900);
        prefer("light");
        // Signing out leaves the page as it began, and is much quicker than loading it again.
        if (!home.equals(driver.getCurrentUrl())) {
            driver.get(home);
        }
    }

    @Override
    public void afterEach(ExtensionContext context) {
        if (driver == null) {
            return;
        }
        script("""
                document.querySelector('.holder button')?.click();
                document.querySelector('dialog:last-of-type .danger')?.click();
                history.replaceState(null, '', '.')""");
        List<String> complaints = log("browser");
        List<String> requested = log("performance").stream()
                .map(entry ->
                        Json.parse(entry).at("/message/params/request/url").asText())
                .filter(url -> url.startsWith("http"))
                .toList();
        assertThat(complaints).allMatch(complaint -> complaint.matches(REFUSED_REQUEST));
        assertThat(requested).isNotEmpty().allMatch(url -> url.startsWith(home));
    }

    void signIn(Api holder) {
        enter("Token", holder.token());
        sees(".holder", "Sign out");
    }

    /** Goes to an address such as {@code groups/all}, and waits for its heading. */
    void open(String address, String heading) {
        script("location.hash = arguments[0]", "#/" + address);
        isAt(heading);
    }

    void isAt(String heading) {
        eventually(() -> assertThat(texts("main:not([aria-busy]) h1")).containsExactly(heading));
    }

    void reload() {
        driver.navigate().refresh();
    }

    /** Clicks a button, link, summary or checkbox. With a dialog open, it is one in the topmost. */
    void click(String words) {
        String named = "[normalize-space()='%1$s' or @aria-label='%1$s']".formatted(words);
        String path = ".//*[self::button or self::a or self::summary]%s | .//label[(.|span)/text()='%s']/input";
        with(path.formatted(named, words), WebElement::click);
    }

    /** Clicks what has no fixed words. */
    void follow(String css) {
        eventually(() -> driver.findElement(By.cssSelector(css)).click());
    }

    /** Replaces a field's text, all at once as by pasting. */
    void type(String label, String text) {
        with(field(label), control -> control.sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE));
        driver.executeCdpCommand("Input.insertText", Map.of("text", text));
    }

    void enter(String label, String text) {
        type(label, text);
        press(Keys.ENTER);
    }

    void choose(String label, String option) {
        with(field(label) + "/option[.='" + option + "']", WebElement::click);
    }

    /** For the fields whose keys differ from one locale to the next. */
    void set(String label, String value) {
        with(field(label), control -> script("arguments[0].value = arguments[1]", control, value));
    }

    String valueOf(String label) {
        return String.valueOf(driver.findElement(By.xpath(field(label))).getDomProperty("value"));
    }

    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** What a screen reader would call the element that has the focus. */
    String focused() {
        return String.valueOf(driver.switchTo().activeElement().getAccessibleName());
    }

    /** Waits until one element that the CSS selector finds shows all these texts. */
    void sees(String css, String... texts) {
        eventually(
                () -> assertThat(texts(css)).anySatisfy(text -> assertThat(text).contains(texts)));
    }

    void seesElements(String css, int count) {
        eventually(() -> assertThat(texts(css)).hasSize(count));
    }

    List<String> texts(String css) {
        return strings("return [...document.querySelectorAll(arguments[0])].map(e => e.innerText ?? '')", css);
    }

    List<String> strings(String script, Object... arguments) {
        return ((List<?>) script(script, arguments))
                .stream().map(String::valueOf).toList();
    }

    Object script(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    void prefer(String scheme) {
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    Path downloads() {
        return chromium.downloads();
    }

    private static String field(String label) {
        return "(.//*[@id=//label[.='%1$s']/@for] | .//input[@aria-label='%1$s'])[last()]".formatted(label);
    }

    private void with(String path, Consumer<WebElement> action) {
        eventually(() -> {
            List<WebElement> layers = driver.findElements(By.cssSelector("body, dialog[open]"));
            action.accept(layers.get(layers.size() - 1).findElement(By.xpath(path)));
        });
    }

    private static void eventually(ThrowingRunnable step) {
        Waiting.eventually(() -> {
            try {
                step.run();
            } catch (WebDriverException notYet) {
                throw new AssertionError(notYet.getRawMessage(), notYet);
            }
        });
    }

    private List<String> log(String type) {
        return driver.manage().logs().get(type).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }
}
