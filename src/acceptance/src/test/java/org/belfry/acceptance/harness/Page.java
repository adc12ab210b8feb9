package org.belfry.acceptance.harness;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual, whose examples the tests run. */
public final class Page {
    private static final Path TESTS = Path.of("src/test/java/org/belfry/acceptance");

    private final String text;

    /** Reads a file of the checkout, such as {@code docs/clients.md}. */
    public Page(String file) {
        text = read(Checkout.ROOT.resolve(file));
    }

    /** Runs commands in the shell of a reader who has this caller's URL and token, and returns what they print. */
    public static String run(Api caller, String commands) {
        return Child.run(shell(caller, commands));
    }

    /** The commands of a console block, which empty lines separate. */
    public static List<Example> examples(String console) {
        return Stream.of(console.split("\n\n"))
                .map(example -> (example.substring("$ ".length()) + "\n").split("(?<!\\\\)\n", 2))
                .map(parts -> new Example(parts[0], parts[1]))
                .toList();
    }

    /** A regular expression for output as a page shows it. Three dots stand for anything. */
    public static String pattern(String shown) {
        return Arrays.stream(shown.split("\\.\\.\\.", -1)).map(Pattern::quote).collect(joining("(?s:.*)"));
    }

    /** Its fenced blocks, in order. */
    public List<Block> blocks() {
        return Pattern.compile("(?s)```(\\w*)\n(.*?)\n```")
                .matcher(text)
                .results()
                .map(block -> new Block(block.group(1), block.group(2)))
                .toList();
    }

    /** The texts of its fenced blocks in a language. */
    public List<String> blocks(String language) {
        return blocks().stream()
                .filter(block -> block.language().equals(language))
                .map(Block::text)
                .toList();
    }

    /** Runs the commands of its console blocks, in order. */
    public void assertCommandsPrintWhatIsShown(Api caller, Path directory) {
        List<String> console = blocks("console");
        assertThat(console).isNotEmpty();

        for (Example example : examples(String.join("\n\n", console))) {
            example.assertPrinted(Child.run(shell(caller, example.command()).directory(directory.toFile())));
        }
    }

    /** Each paragraph of its Java, less a brace that closes it, must stand in one of these tests' sources. */
    public void assertJavaIsPartOf(String... sources) {
        String tests = Stream.of(sources)
                .map(source -> read(TESTS.resolve(source)))
                .collect(joining())
                .replaceAll("\\s", "");

        assertThat(paragraphs("java")).isNotEmpty().allMatch(code -> tests.contains(code.replaceAll("\n}$|\\s", "")));
    }

    private List<String> paragraphs(String language) {
        return blocks(language).stream()
                .flatMap(block -> Arrays.stream(block.split("\n\n")))
                .toList();
    }

    private static ProcessBuilder shell(Api caller, String commands) {
        ProcessBuilder shell = Child.command("bash", "-ec", commands);
        shell.environment().put("BELFRY_URL", caller.url().toString());
        shell.environment().put("BELFRY_TOKEN", caller.token());
        shell.environment().put("no_proxy", "*");
        shell.environment().merge("PATH", Checkout.LAUNCHER.getParent().toString(), (path, bin) -> bin + ":" + path);
        return shell;
    }

    private static String squeeze(String output) {
        return output.strip().replaceAll(" +", " ");
    }

    private static String read(Path file) {
        return Unchecked.get(() -> Files.readString(file));
    }

    /** A fenced block. */
    public record Block(String language, String text) {}

    /** A command, and the output that the page shows for it. */
    public record Example(String command, String shown) {
        /** Compares the output, apart from the widths of columns. */
        public void assertPrinted(String output) {
            assertThat(squeeze(output)).as(command).matches(pattern(squeeze(shown)));
        }
    }
}
