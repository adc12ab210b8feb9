package org.belfry.cli.home;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** A secret in the file that a variable NAME_FILE names, which is how containers and systemd hand secrets over. */
public final class SecretFile {
    public static final String SUFFIX = "_FILE";

    private static final int LARGEST = 16 * 1024;

    private SecretFile() {}

    /**
     * The secret that stands in for the variable {@code name}, without its line end. No message quotes the path,
     * because the usual mistake is to put the secret itself there.
     */
    public static Optional<String> read(String name, Map<String, String> environment) {
        String variable = name + SUFFIX;
        String path = environment.getOrDefault(variable, "");
        if (path.isEmpty()) {
            return Optional.empty();
        }
        if (!environment.getOrDefault(name, "").isEmpty()) {
            throw new Failure(name + " and " + variable + " are both set. Set only one.");
        }
        String file = "The file that " + variable + " names";
        String secret = text(Path.of(path), file).replaceFirst("^\uFEFF", "").replaceFirst("[\r\n]+\\z", "");
        if (secret.isBlank()) {
            throw new Failure(file + " is empty");
        }
        if (secret.lines().count() > 1) {
            throw new Failure(file + " has more than one line");
        }
        return Optional.of(secret);
    }

    private static String text(Path path, String file) {
        if (Files.notExists(path)) {
            throw new Failure(file + " does not exist");
        }
        if (Files.isDirectory(path)) {
            throw new Failure(file + " is a directory");
        }
        if (!Files.isReadable(path)) {
            throw new Failure(file + " is not readable for this user");
        }
        try (InputStream in = Files.newInputStream(path)) {
            byte[] bytes = in.readNBytes(LARGEST + 1);
            if (bytes.length > LARGEST) {
                throw new Failure(file + " is too large to be a secret");
            }
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new Failure(file + " is not text in UTF-8", e);
        } catch (IOException e) {
            throw new Failure(file + " cannot be read", e);
        }
    }
}
