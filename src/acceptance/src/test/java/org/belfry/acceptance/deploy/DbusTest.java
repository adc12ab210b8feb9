package org.belfry.acceptance.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.deploy.PrivateBus.NAME;
import static org.belfry.acceptance.deploy.PrivateBus.signals;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Child;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.harness.Receiver.Answer;
import org.belfry.acceptance.operating.Finished;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code belfry dbus} on real buses, with a stand-in for the server that can give any status at once. */
@Tag("slow")
class DbusTest {
    private static final String PROPERTIES = "org.freedesktop.DBus.Properties";
    private static final String CHANGED = "PropertiesChanged string \"" + NAME + "\" array [ ";

    private final Receiver server = new Receiver();

    @TempDir
    Path data;

    @BeforeEach
    void serve() throws IOException {
        server.answer(request -> withHealth("ok"));
        register(server);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void theInterfaceCanBeIntrospectedAndReadButNotWritten() {
        try (PrivateBus bus = PrivateBus.session()) {
            bus.start(bus.belfry("--session", "--data", data)).awaitOutput("The status is ok");
            String version = Child.run(Child.command(Checkout.LAUNCHER, "--version"))
                    .replaceFirst("(?s).*Belfry (\\S+).*", "$1");

            assertThat(bus.call("org.freedesktop.DBus.Introspectable.Introspect"))
                    .contains(
                            "<interface name=\"org.belfry.Status\">",
                            "<method name=\"check_status\" > <arg type=\"i\" direction=\"out\"/>",
                            "<signal name=\"status_changed\"> <arg type=\"i\"",
                            "<property name=\"Version\" type=\"s\" access=\"read\"",
                            "<property name=\"Status\" type=\"s\" access=\"read\"",
                            "<property name=\"Subscriptions\" type=\"a{s(sss)}\" access=\"read\"");
            assertThat(bus.call(PROPERTIES + ".Set", "string:" + NAME, "string:Status", "variant:string:fail"))
                    .contains("PropertyReadOnly");
            assertThat(bus.checkStatus()).isEqualTo("int32 0");
            assertThat(bus.call(PROPERTIES + ".GetAll", "string:" + NAME))
                    .isEqualTo("array [ " + entry("Version", "string \"" + version + "\"") + " " + status("ok") + " "
                            + entry("Subscriptions", "array [ ]") + " ]");
            assertThat(bus.call(PROPERTIES + ".Get", "string:", "string:Status"))
                    .isEqualTo("variant string \"ok\"");
            assertThat(bus.property("Colour")).contains("UnknownProperty");
            assertThat(bus.call(PROPERTIES + ".GetAll", "string:org.example.Other"))
                    .contains("UnknownInterface");
            assertThat(bus.call(NAME + ".restart")).contains("UnknownMethod");
            assertThat(server.requests())
                    .allMatch(request -> request.method().equals("GET")
                            && request.uri().getPath().equals("/api/v1/status"));
        }
    }

    @Test
    void eachChangeIsSignalledOnceWithOnlyWhatChanged() {
        try (PrivateBus bus = PrivateBus.session()) {
            Child monitor = bus.monitor();
            Child command = bus.start(bus.belfry("--session", "--data", data));
            server.await(2);
            server.answer(request -> withHook("fail", "a\\u0000b é"));
            command.awaitOutput("The status is fail");
            server.answer(request -> withHook("fail", "other"));
            eventually(() -> assertThat(bus.property("Subscriptions")).contains("other"));
            command.close();

            eventually(() -> assertThat(signals(monitor))
                    .containsExactly(
                            "status_changed int32 0",
                            CHANGED + status("ok") + " ] array [ ]",
                            "status_changed int32 2",
                            CHANGED + status("fail") + " " + hook("fail", "a\\u0000b é") + " ] array [ ]",
                            CHANGED + hook("fail", "other") + " ] array [ ]",
                            "status_changed int32 3",
                            CHANGED + status("unknown") + " " + hook("unknown", "The status could not be read")
                                    + " ] array [ ]"));
            assertThat(command.output().lines()).containsExactly("The status is ok", "The status is fail");
        }
    }

    @Test
    void waitsForAServerThatStartsLaterMovesOrHangs() throws IOException {
        Files.delete(data.resolve("url"));
        CompletableFuture<Answer> late = new CompletableFuture<>();
        try (PrivateBus bus = PrivateBus.session();
                Receiver moved = new Receiver()) {
            Child command = bus.start(bus.belfry("--session", "--data", data));
            command.awaitOutput("The status is unknown: No server runs in " + data);
            assertThat(bus.checkStatus()).isEqualTo("int32 3");

            register(server);
            eventually(() -> assertThat(bus.checkStatus()).isEqualTo("int32 0"));

            moved.answer(request -> withHealth("warn"));
            register(moved);
            eventually(() -> assertThat(bus.checkStatus()).isEqualTo("int32 1"));

            moved.answer(request -> late.join());
            command.awaitOutput("timed out");
            assertThat(bus.checkStatus()).isEqualTo("int32 3");
        } finally {
            late.complete(withHealth("ok"));
        }
    }

    @Test
    void readsItsTokenFromAFile() throws IOException {
        try (PrivateBus bus = PrivateBus.session()) {
            ProcessBuilder command = bus.belfry("--session", "--url", server.url(""));
            Path token = Files.writeString(data.resolve("given.token"), "given\n");
            command.environment().put("BELFRY_TOKEN_FILE", token.toString());

            bus.start(command).awaitOutput("The status is ok");

            assertThat(server.requests().get(0).header("Authorization")).isEqualTo("Bearer given");
        }
    }

    @Test
    void aMissingBusATakenNameAndALostBusEndTheCommand() {
        try (PrivateBus bus = PrivateBus.session()) {
            assertThat(Finished.run(bus.belfry("--data", data)).refusal())
                    .containsPattern("Cannot connect to the system bus at /.*/system: No such file");

            Child first = bus.start(bus.belfry("--session", "--data", data));
            first.awaitOutput("The status is ok");
            assertThat(Finished.run(bus.belfry("--session", "--data", data)).refusal())
                    .contains("Another program owns org.belfry.Status on the session bus");
            assertThat(bus.checkStatus()).isEqualTo("int32 0");

            bus.stopDaemon();
            eventually(() -> assertThat(first.isAlive()).isFalse());
            assertThat(first.output().lines())
                    .containsExactly("The status is ok", "belfry: The session bus closed the connection");
        }
    }

    @Test
    void thePolicyLetsItsUserOwnTheNameAndAllowsOnlyReading() throws IOException {
        try (PrivateBus bus = PrivateBus.system(policyFor(System.getProperty("user.name")))) {
            Child monitor = bus.monitor();
            bus.start(bus.belfry("--data", data)).awaitOutput("The status is ok");

            assertThat(bus.checkStatus()).isEqualTo("int32 0");
            assertThat(bus.property("Status")).isEqualTo("variant string \"ok\"");
            assertThat(bus.call(PROPERTIES + ".GetAll", "string:" + NAME)).contains(status("ok"));
            assertThat(bus.call("org.freedesktop.DBus.Introspectable.Introspect"))
                    .contains("check_status");
            assertThat(bus.call("org.freedesktop.DBus.Peer.Ping")).isEmpty();
            assertThat(bus.call(PROPERTIES + ".Set", "string:" + NAME, "string:Status", "variant:string:fail"))
                    .contains("org.freedesktop.DBus.Error.AccessDenied");
            eventually(() -> assertThat(signals(monitor)).contains("status_changed int32 0"));
        }
    }

    @Test
    void thePolicyRefusesTheNameToOtherUsers() throws IOException {
        try (PrivateBus bus = PrivateBus.system(policyFor("nobody"))) {
            assertThat(Finished.run(bus.belfry("--data", data)).refusal())
                    .contains("policy does not let the user", "deploy/dbus/org.belfry.Status.conf");
        }
    }

    /** The shipped policy, with this user in the place of belfry and root. A test cannot change its own user. */
    private static String policyFor(String user) throws IOException {
        return Files.readString(Checkout.ROOT.resolve("src/deploy/dbus/org.belfry.Status.conf"))
                .replaceAll("user=\"(belfry|root)\"", "user=\"" + user + "\"");
    }

    /** Makes it the server of the data directory. */
    private void register(Receiver standIn) throws IOException {
        Files.writeString(data.resolve("admin.token"), "token");
        Files.move(
                Files.writeString(data.resolve("url.draft"), standIn.url("")),
                data.resolve("url"),
                StandardCopyOption.ATOMIC_MOVE);
    }

    private static Answer withHealth(String health) {
        return json("{\"health\": \"" + health + "\", \"monitors\": [], \"subscriptions\": []}");
    }

    private static Answer withHook(String health, String detail) {
        return json("""
                {"health": "%1$s", "subscriptions": [{"name": "hook", "type": "webhook", "enabled": true}],
                 "monitors": [{"type": "delivery", "subscription": "hook", "status": "%1$s", "detail": "%2$s"}]}""".formatted(health, detail));
    }

    private static Answer json(String body) {
        return new Answer(200, Map.of("Content-Type", "application/json"), body);
    }

    private static String status(String health) {
        return entry("Status", "string \"" + health + "\"");
    }

    private static String hook(String state, String message) {
        return entry(
                "Subscriptions",
                "array [ dict entry( string \"hook\" struct { string \"webhook\" string \"%s\" string \"%s\" } ) ]"
                        .formatted(state, message));
    }

    private static String entry(String property, String value) {
        return "dict entry( string \"" + property + "\" variant " + value + " )";
    }
}
