package org.belfry.acceptance.upgrade;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Unchecked;

/**
 * Lists the names outside the Java API that users' programs, servers and databases hold. Routes and settings are read
 * from the OpenAPI document and the manual, which other tests compare with the code.
 */
final class ReleasedNames {
    private static final Pattern ROUTE_OR_METHOD =
            Pattern.compile("^  \"?(/[^\":]*)\"?:|^    (get|put|post|patch|delete):", Pattern.MULTILINE);

    private final SortedSet<String> names = new TreeSet<>();

    private ReleasedNames() {}

    /** The names in the source tree at this root. */
    static SortedSet<String> in(Path root) throws IOException {
        ReleasedNames found = new ReleasedNames();
        Path adapter = root.resolve("resource-adapter-config/src/main");
        Path resources = adapter.resolve("server/belfry-resources.asadmin");
        found.add("JNDI resource", resources, "^create-.* (\\S+)$");
        found.add("JNDI factory", resources, "--factoryclass (\\S+)");
        found.add("adapter class", adapter.resolve("rar/META-INF/ra.xml"), "-class>(org\\.belfry\\.[^<]+)<");
        found.add(
                "activation property",
                adapter.resolve("java/org/belfry/adapter/listener/ListenerSpec.java"),
                "public void set(\\w+)\\(");
        found.add(
                "broker name",
                root.resolve("src/api/src/main/java/org/belfry/internal/link/Addresses.java"),
                "public static final String \\w+ = \"([^\"]+)\"");
        found.add("setting", root.resolve("docs/settings.md"), "^\\| `(belfry\\.[^`]+)`");
        for (Path file : files(root.resolve("web/src/main/resources/openapi"), ".*\\.yaml")) {
            found.addRoutes(file);
        }
        for (Path file : files(root.resolve("ejb/src/main/resources"), "V\\d+__.*\\.sql")) {
            byte[] hash =
                    Unchecked.get(() -> MessageDigest.getInstance("SHA-256")).digest(Files.readAllBytes(file));
            found.names.add(
                    "migration " + file.getFileName() + " " + HexFormat.of().formatHex(hash));
        }
        return found.names;
    }

    private void add(String kind, Path file, String pattern) throws IOException {
        Pattern.compile(pattern, Pattern.MULTILINE)
                .matcher(Files.readString(file))
                .results()
                .forEach(match -> names.add(kind + " " + match.group(1)));
    }

    private void addRoutes(Path file) throws IOException {
        String route = "";
        for (Matcher match = ROUTE_OR_METHOD.matcher(Files.readString(file)); match.find(); ) {
            if (match.group(1) != null) {
                route = match.group(1);
            } else {
                names.add("route " + route + " " + match.group(2));
            }
        }
    }

    private static List<Path> files(Path directory, String pattern) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            return files.filter(file -> file.getFileName().toString().matches(pattern))
                    .toList();
        }
    }
}
