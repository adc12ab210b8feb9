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

    /** Its fenced blocks in a language. */
    public List<String> blocks(String language) {
        return Pattern.compile("(?s)```" + language + "\n(.*?)\n```")
                .matcher(text)
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    /** Runs the commands of its console blocks, in order. Three dots in their output stand for anything. */
    public void assertCommandsPrintWhatIsShown(Api caller, Path directory) {
        List<String> examples = paragraphs("console");
        assertThat(examples).isNotEmpty();

        for (String example : examples) {
            String[] commandAndOutput = (example.substring("$ ".length()) + "\n").split("(?<!\\\\)\n", 2);
            String printed = Child.run(shell(caller, commandAndOutput[0]).directory(directory.toFile()));
            String shown = Arrays.stream(squeeze(commandAndOutput[1]).split("\\.\\.\\.", -1))
                    .map(Pattern::quote)
                    .collect(joining("(?s:.*)"));

            assertThat(squeeze(printed)).as(example).matches(shown);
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
}
