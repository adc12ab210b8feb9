package org.belfry.acceptance.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.ws.rs.HttpMethod;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Unchecked;
import org.junit.jupiter.api.Test;

/** Holds the server to its OpenAPI document: who may call each route, and that there is no other. */
class RoutesTest extends OnSharedServer {
    private static final Map<String, Set<String>> IMPLIED = Map.of(
            "creator", Set.of("creator"),
            "consumer", Set.of("consumer"),
            "updater", Set.of("updater"),
            "admin", Set.of("creator", "consumer", "updater", "admin"),
            "superadmin", Set.of("creator", "consumer", "updater", "admin", "superadmin"));
    private static final Set<String> METHODS = Set.of("get", "put", "post", "delete", "patch", "head", "options");

    /** No valid name or id, so that a call which is let in changes nothing and opens no stream. */
    private static final String NOTHING = "-none-";

    private record Route(String method, String path, boolean atRoot, List<String> roles, String alsoRole) {
        int statusFor(Api caller) {
            String target = (atRoot ? path : path.substring(1)).replaceAll("\\{\\w+}", NOTHING);
            return caller.send(method, target, method.startsWith("P") ? "[" : null)
                    .status();
        }

        @Override
        public String toString() {
            return method + " " + path;
        }
    }

    @Test
    void everyRouteAdmitsExactlyTheRolesThatItNames() {
        List<Route> routes = documented();
        SoftAssertions.assertSoftly(softly -> IMPLIED.forEach((role, held) -> {
            Api caller = callerWith(role);
            for (Route route : routes) {
                int status = route.statusFor(caller);
                if (Collections.disjoint(route.roles(), held)
                        || !(route.alsoRole() == null || held.contains(route.alsoRole()))) {
                    softly.assertThat(status).as("%s as %s", route, role).isEqualTo(403);
                } else {
                    softly.assertThat(status)
                            .as("%s as %s", route, role)
                            .isNotIn(401, 403, 405)
                            .isLessThan(500);
                }
            }
        }));
    }

    @Test
    void noRouteAnswersWithoutAValidToken() {
        for (Api stranger : List.of(server.anonymous(), server.anonymous().withToken("belfry_unknown"))) {
            assertThat(documented())
                    .allSatisfy(route -> assertThat(route.statusFor(stranger)).isEqualTo(401));
            stranger.get("/health").expect(401);
            stranger.get("/health/live").expect(200);
            stranger.get("/health/ready").expect(200);
        }
    }

    @Test
    void everyRouteNamesItsRoles() {
        assertThat(documented())
                .isNotEmpty()
                .allSatisfy(route -> assertThat(route.roles()).isNotEmpty().isSubsetOf(IMPLIED.keySet()));
    }

    @Test
    void everyResourceMethodIsInTheDocument() throws IOException {
        assertThat(implemented())
                .contains("POST /events", "GET /jobs/{}/output")
                .isSubsetOf(documented().stream()
                        .map(route -> anonymized(route.toString()))
                        .toList());
    }

    private Api callerWith(String role) {
        Map<String, Object> request = Map.of("owner", owner.key(), "name", role, "roles", List.of(role));
        return owner.withToken(server.admin().post("tokens", request).ok().text("/token"));
    }

    private List<Route> documented() {
        List<Route> routes = new ArrayList<>();
        server.anonymous()
                .get("openapi.json")
                .ok()
                .json()
                .path("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                    if (METHODS.contains(method)) {
                        List<String> roles = operation
                                .path("x-roles")
                                .valueStream()
                                .map(JsonNode::asText)
                                .toList();
                        routes.add(new Route(
                                method.toUpperCase(Locale.ROOT),
                                path,
                                item.has("servers"),
                                roles,
                                operation.path("x-also-role").textValue()));
                    }
                }));
        return routes;
    }

    private static List<String> implemented() throws IOException {
        URL[] classPath = Stream.of("web", "ejb", "src/formats", "src/settings")
                .map(module -> Unchecked.get(() -> classesOf(module).toUri().toURL()))
                .toArray(URL[]::new);
        Path root = classesOf("web");
        try (URLClassLoader loader = new URLClassLoader(classPath, RoutesTest.class.getClassLoader());
                Stream<Path> files = Files.walk(root)) {
            return files.filter(RoutesTest::isResource)
                    .map(file -> root.relativize(file)
                            .toString()
                            .replace(".class", "")
                            .replaceAll("[/\\\\]", "."))
                    .flatMap(name -> Arrays.stream(
                            Unchecked.get(() -> loader.loadClass(name)).getDeclaredMethods()))
                    .flatMap(RoutesTest::routesOf)
                    .toList();
        }
    }

    private static boolean isResource(Path file) {
        return file.toString().endsWith(".class")
                && Unchecked.get(() -> Files.readString(file, StandardCharsets.ISO_8859_1))
                        .contains("Ljakarta/ws/rs/Path;");
    }

    private static Stream<String> routesOf(Method method) {
        return Arrays.stream(method.getAnnotations())
                .map(Annotation::annotationType)
                .filter(type -> type.isAnnotationPresent(HttpMethod.class))
                .map(type -> anonymized(type.getAnnotation(HttpMethod.class).value() + " "
                        + pathOf(method.getDeclaringClass()) + pathOf(method)));
    }

    private static String pathOf(AnnotatedElement element) {
        jakarta.ws.rs.Path path = element.getAnnotation(jakarta.ws.rs.Path.class);
        return path == null ? "" : "/" + path.value();
    }

    private static String anonymized(String route) {
        return route.replaceAll("\\{[^}]*}", "{}").replaceAll("/+", "/");
    }

    private static Path classesOf(String module) {
        return Checkout.ROOT.resolve(module).resolve("target/classes");
    }
}
