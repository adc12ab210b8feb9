package org.belfry.acceptance.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.harness.Server;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Has openapi-generator write a Java client from the document, and runs a program on it. */
@Tag("slow")
class GeneratedClientTest extends OnSharedServer {
    private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");

    /** The generator's jar also has the Jackson and Apache libraries that its clients use. */
    private static final Path JARS = Path.of("target/openapi-generator").toAbsolutePath();

    /** How each library is told the server and the token. */
    private static final Map<String, String> SET_UP = Map.of(
            "okhttp-gson", "client.setBasePath(url); client.setBearerToken(token);",
            "native",
                    "client.updateBaseUri(url); client.setRequestInterceptor(r -> r.header(\"Authorization\", \"Bearer \" + token));");

    private static final String PROGRAM = """
            import java.util.*;
            import org.openapitools.client.ApiClient;
            import org.openapitools.client.api.DefaultApi;
            import org.openapitools.client.model.*;

            public class Program {
                public static void main(String[] args) throws Exception {
                    String url = args[0], token = args[1];
                    ApiClient client = new ApiClient();
                    %s
                    DefaultApi api = new DefaultApi(client);
                    Map.of(
                            "port", new Target(new ListenerPortTarget().type(ListenerPortTarget.TypeEnum.LISTENER_PORT).batch(5)),
                            "hook", new Target(new WebhookTarget().type(WebhookTarget.TypeEnum.WEBHOOK).url(args[2])),
                            "shell", new Target(new ShellTarget().type(ShellTarget.TypeEnum.SHELL).script(args[3])),
                            "log", new Target(new LogTarget().type(LogTarget.TypeEnum.LOG)._file(args[3] + ".log")))
                        .forEach((name, target) -> {
                            try {
                                api.putSubscription(name, new Subscription().target(target));
                                System.out.println(api.getSubscription(name).getTarget().getActualInstance().getClass());
                            } catch (Exception e) {
                                throw new IllegalStateException(name, e);
                            }
                        });
                    String id = api.publish(null, null, null, new Event().msg("generated").data(Map.of("a", 1))).getIds().get(0);
                    System.out.println(api.getEvent(id).getMsg());
                    System.out.println(api.submitJob(new JobRequest().type(JobType.EXPORT).parameters(new JobParameters())).getType());
                    System.exit(0);
                }
            }
            """;

    @ParameterizedTest
    @ValueSource(strings = {"okhttp-gson", "native"})
    void itMakesEachKindOfSubscription(String library) throws IOException {
        Path work = Checkout.scratch("generated-" + library);
        Path document = Files.writeString(
                work.resolve("openapi.yaml"), owner.get("/openapi").ok().body());
        java(
                "-jar",
                JARS.resolve("openapi-generator-cli.jar"),
                "generate",
                "-g",
                "java",
                "--library",
                library,
                "-i",
                document,
                "-o",
                work,
                "--global-property=apis,models,supportingFiles,apiDocs=false,modelDocs=false,apiTests=false,modelTests=false");
        Path sources = work.resolve("src/main/java");
        Path program = Files.writeString(sources.resolve("Program.java"), PROGRAM.formatted(SET_UP.get(library)));
        Child.run(Child.command(
                JDK.resolve("javac"),
                "-J-Xmx512m",
                "-proc:none",
                "-cp",
                JARS + "/*",
                "-sourcepath",
                sources,
                "-d",
                work,
                program));

        try (Receiver receiver = new Receiver()) {
            String script = server.installHook(Server.uniqueName("quiet"), "cat >/dev/null");
            assertThat(java(
                            "-cp",
                            work + ":" + JARS + "/*",
                            "Program",
                            server.url().resolve("/api/v1"),
                            owner.asSuperadmin().token(),
                            receiver.url("/"),
                            script))
                    .contains("ListenerPortTarget", "WebhookTarget", "ShellTarget", "LogTarget", "generated", "export");
            assertThat(owner.get("subscriptions/hook")
                            .json()
                            .get("target")
                            .path("retries")
                            .toString())
                    .isNotEqualTo("[]");
        }
    }

    private static String java(Object... arguments) {
        return Child.run(Child.command(Stream.concat(
                        Stream.of(JDK.resolve("java"), "-Xmx512m", "-XX:TieredStopAtLevel=1"), Stream.of(arguments))
                .toArray()));
    }
}
