package org.belfry.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds arguments that the JVM could not decode. It replaces their bytes with U+FFFD and says nothing. */
final class Arguments {
    private Arguments() {}

    /** What is wrong with the arguments, if anything. It does not quote them, as one may be a secret. */
    static Optional<String> problem(String[] args) {
        String encoding = System.getProperty("sun.jnu.encoding", UTF_8.name());
        return IntStream.range(0, args.length)
                .filter(i -> args[i].indexOf('\uFFFD') >= 0)
                .boxed()
                .findFirst()
                .filter(i -> !(encoding.equals(UTF_8.name()) && wereGivenInUtf8()))
                .map(i -> "Argument " + (i + 1) + " is not valid text in " + encoding
                        + ". Set LC_ALL to an installed locale with your terminal's encoding; 'locale -a' lists them.");
    }

    /** If so, U+FFFD was typed on purpose, perhaps to find text that was damaged earlier. */
    private static boolean wereGivenInUtf8() {
        try {
            return !Files.readString(Path.of("/proc/self/cmdline")).isEmpty();
        } catch (IOException malformedOrNotLinux) {
            return false;
        }
    }
}
