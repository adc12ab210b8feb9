package org.belfry.acceptance.operating;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Base64;
import java.util.Map;
import org.belfry.acceptance.harness.Certificate;
import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Disk;
import org.belfry.acceptance.harness.Launched;
import org.belfry.acceptance.harness.Postgres;
import org.belfry.acceptance.harness.Receiver;
import org.belfry.acceptance.harness.Waiting;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What the start checks once the database answers, and the manual's steps for a lost token and a new key. */
@Tag("slow")
@Tag("launcher")
class KeysAndDatabaseChecksTest {
    @Test
    void aMissingOrWrongKeyIsRefusedAndRotationKeepsSecretsAndALostTokenIsReplaced() throws IOException {
        try (Receiver receiver = new Receiver();
                Launched server = Launched.start("keys", Map.of())) {
            Map<String, Object> target = Map.of(
                    "type", "webhook", "url", receiver.url("/"), "auth", Map.of("type", "bearer", "token", "hush"));
            server.admin()
                    .put("subscriptions/hook", Map.of("selector", "@msg = 'go'", "target", target))
                    .ok();
            server.launcher().close();
            Path keyFile = server.directory().resolve("secret.key");
            String oldKey = Files.readString(keyFile).strip();

            Files.delete(keyFile);
            assertThat(refusal(server)).contains("secret.key is missing");
            assertThat(keyFile).doesNotExist();

            Files.writeString(keyFile, Base64.getEncoder().encodeToString(new byte[32]));
            assertThat(refusal(server)).contains("not the key that encrypted the stored secrets");

            set(server, "belfry.secret.fallback-key=" + oldKey);
            server.launch().awaitReady().launcher().close();

            set(server, "belfry.secret.fallback-key=");
            Files.delete(server.directory().resolve("admin.token"));
            server.launch().awaitReady();
            assertThat(server.launcher().output()).contains("admin.token was missing");
            server.admin().post("events", Map.of("msg", "go")).ok();
            assertThat(receiver.await(1).get(0).header("Authorization")).isEqualTo("Bearer hush");
        }
    }

    @Test
    void anUnsafeDatabaseIsRefusedUnlessAllowed() throws IOException {
        try (Postgres database = new Postgres(
                        Disk.ordinary("unsafe-database"), Certificate.makeIn(Checkout.scratch("unsafe-tls")));
                Launched server = new Launched(
                        "unsafe",
                        Map.of(
                                "belfry.db.url",
                                database.url("latin", database.port()),
                                "belfry.db.password",
                                Postgres.PASSWORD))) {
            database.column("postgres", "create database latin encoding 'LATIN1' template template0");
            database.column("postgres", "alter database latin set synchronous_commit = off");
            database.column("postgres", "alter database latin set default_transaction_isolation = serializable");
            database.column("postgres", "alter system set fsync = off");
            database.column("postgres", "select pg_reload_conf()");

            assertThat(refusal(server))
                    .contains("server_encoding = LATIN1", "fsync = off")
                    .doesNotContain("synchronous_commit", "isolation", "Exception");
            assertThat(database.column("latin", "select tablename from pg_tables where schemaname = 'public'"))
                    .isEmpty();

            set(server, "belfry.db.allow-unsafe=true");
            assertThat(server.launch().awaitReady().launcher().output())
                    .contains("Warning: The database has fsync = off");
        }
    }

    private static String refusal(Launched server) {
        server.launch();
        await().atMost(Waiting.LONG).until(() -> !server.launcher().isAlive());
        return server.launcher().output();
    }

    private static void set(Launched server, String line) throws IOException {
        Path file = server.directory().resolve("belfry.properties");
        String key = line.substring(0, line.indexOf('=') + 1);
        Files.write(
                file,
                Files.readAllLines(file).stream()
                        .filter(old -> !old.startsWith(key))
                        .toList());
        Files.writeString(file, line + "\n", StandardOpenOption.APPEND);
    }
}
