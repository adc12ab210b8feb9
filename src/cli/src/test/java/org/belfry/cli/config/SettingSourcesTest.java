package org.belfry.cli.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.belfry.settings.DatabaseSettings;
import org.belfry.settings.ServerSettings;
import org.belfry.settings.Setting;
import org.belfry.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class SettingSourcesTest {
    private static final String PORTS = "belfry.http.port=1\n%prod.belfry.http.port=2\n%test.belfry.http.port=9";

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path data;

    @Test
    void anOptionBeatsTheEnvironmentWhichBeatsAProfileWhichBeatsTheFile() throws IOException {
        Map<String, String> environment = Map.of("BELFRY_HTTP_PORT", "3");

        assertThat(List.of(
                        load("", Map.of()),
                        load(PORTS, Map.of()),
                        load(PORTS, Map.of(), "--profile=prod"),
                        load(PORTS, environment, "--profile=prod"),
                        load(PORTS, environment, "--profile=prod", "--port=4")))
                .extracting(configuration -> configuration.get(ServerSettings.PORT))
                .containsExactly(8080, 1, 2, 3, 4);
        assertThat(warnings).isEmpty();
    }

    @Test
    void anEmptyValuePutsTheDefaultBack() throws IOException {
        assertThat(load(PORTS, Map.of("BELFRY_HTTP_PORT", "")).get(ServerSettings.PORT))
                .isEqualTo(8080);
    }

    @Test
    void warnsOfAProfileThatTheFileLacks() throws IOException {
        load(PORTS, Map.of(), "--profile=prdo");

        assertThat(warnings).singleElement().asString().contains("prdo");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "belfry.htp.port=1        | belfry.htp.port is not a setting  | Did you mean belfry.http.port?",
                "belfy.db.url=x           | belfy.db.url is not a setting     | Did you mean belfry.db.url?",
                "%idle.belfry.db.usr=x    | belfry.db.usr is not a setting    | profile idle",
                "belfry.colour.scheme=red | belfry.colour.scheme is not a     | docs/settings.md",
                "belfry.http.port=70000   | belfry.http.port is '70000'       | expected a port",
                "belfry.server.heap=lots  | belfry.server.heap is 'lots'      | belfry.properties",
                "belfry.server.heap=512   | belfry.server.heap is '512'       | 512 bytes",
                "belfry.jobs.lease=P1Y    | belfry.jobs.lease is 'P1Y'        | 365d",
                "belfry.jobs.lease=1M     | belfry.jobs.lease is '1M'         | 30d",
                "belfry.jobs.lease=30     | belfry.jobs.lease is '30'         | 30s",
                "belfry.jobs.lease=1.5h   | belfry.jobs.lease is '1.5h'       | 30s",
                "belfry.db.url=pg://h/d   | belfry.db.url is 'pg://h/d'       | jdbc:postgresql://",
            })
    void namesTheKeyAtFault(String line, String start, String help) {
        assertThatThrownBy(() -> load(line, Map.of()))
                .hasMessageStartingWith(start)
                .hasMessageContaining(help);
    }

    @Test
    void refusesAMisspeltVariable() {
        assertThatThrownBy(() -> load("", Map.of("BELFRY_DB_PASWORD", "open sesame")))
                .hasMessage("BELFRY_DB_PASWORD is not a setting (environment). Did you mean BELFRY_DB_PASSWORD?");
    }

    @Test
    void leavesTheVariablesOfClientsAndOfKubernetesAlone() throws IOException {
        Map<String, String> environment = Map.of(
                "BELFRY_TOKEN", "t",
                "BELFRY_SERVICE_HOST", "127.0.0.1",
                "BELFRY_BROKER_PORT", "tcp://127.0.0.1:61616",
                "BELFRY_PORT_8080_TCP_ADDR", "127.0.0.1");

        assertThat(load("", environment).texts()).isEmpty();
    }

    @Test
    void leavesTheForwardersVariableAlone() throws IOException {
        assertThat(load("", Map.of("BELFRY_JDBC_URL", "jdbc:postgresql://localhost/shop"))
                        .texts())
                .isEmpty();
    }

    @Test
    void keepsSecretsOutOfComplaints() {
        assertThatThrownBy(() -> load("belfry.secret.key=swordfish", Map.of()))
                .hasMessageContaining("belfry.secret.key")
                .hasMessageNotContaining("swordfish");
        assertThatThrownBy(() -> load("belfry.db.url=postgres://shop:swordfish@db/x?password=swordfish", Map.of()))
                .hasMessageNotContaining("swordfish");
    }

    @Test
    void readsUtf8AfterAByteOrderMarkAndExpandsNothing() throws IOException {
        assertThat(load("\uFEFFbelfry.db.password=gr\u00fcn${HOME}", Map.of()).get(DatabaseSettings.PASSWORD))
                .isEqualTo("gr\u00fcn${HOME}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            user=CORP\\bob                  | CORPbob                | line 1: a single backslash
            user=a\\^belfry.http.port=1     | abelfry.http.port=1    | line 1: the backslash at the end
            user=a\\                        | a                      | line 1: the backslash at the end
            user="a b"                      | "a b"                  | the quotes
            user=shop # the user            | shop # the user        | a comment
            user=${USER}                    | ${USER}                | not expanded
            user=a^belfry.db.user=b         | b                      | line 2: belfry.db.user is given again
            user=a^belfry.broker.memory=96  | a                      | number of bytes
            password=hush ^                 | belfry                 | white space
            password='hush'                 | belfry                 | the quotes
            """)
    void aLikelySlipKeepsItsMeaningAndDrawsAWarning(String lines, String user, String warning) throws IOException {
        Configuration configuration = load("belfry.db." + lines.replace('^', '\n'), Map.of());

        assertThat(configuration.get(DatabaseSettings.USER)).isEqualTo(user);
        assertThat(warnings).singleElement().asString().contains(warning).doesNotContain("hush");
    }

    @Test
    void whatIsDeliberateDrawsNoWarning() throws IOException {
        load("""
                # C:\\logs\\
                belfry.db.user=CORP\\\\b\\u00f6b\\\\
                belfry.db.password=#a#${b}
                belfry.db.url=jdbc\\:postgresql\\://db/belfry
                belfry.server.java-options=-Da="b" \\
                    -Dbelfry.c=d
                """, Map.of());

        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n", "\r\n"})
    void readsEverySecretFromAFile(String lineEnd) throws IOException {
        String secret = Base64.getEncoder().encodeToString(new byte[32]);
        Path file = Files.writeString(data.resolve("secret"), secret + lineEnd);
        List<Setting<?>> secrets = Settings.all().stream()
                .filter(setting -> setting.secret() && !setting.key().equals("belfry.webhook.proxy"))
                .toList();

        assertThat(secrets).isNotEmpty().allSatisfy(setting -> {
            String variable = SettingKeys.variable(setting);
            assertThat(load("", Map.of(variable, "", variable + "_FILE", file.toString()))
                            .texts())
                    .isEqualTo(Map.of(setting.key(), secret));
        });
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "BELFRY_DB_URL_FILE, belfry.db.url, jdbc:postgresql://db/belfry?password=swordfish",
        "BELFRY_BROKER_URL_FILE, belfry.broker.url, tcp://broker:61616?trustStorePassword=swordfish",
        "BELFRY_WEBHOOK_PROXY_FILE, belfry.webhook.proxy, http://belfry:swordfish@proxy:3128"
    })
    void readsAUrlThatMayHoldAPasswordFromAFile(String variable, String key, String url) throws IOException {
        Path file = Files.writeString(data.resolve("secret"), url);

        assertThat(load("", Map.of(variable, file.toString())).texts()).isEqualTo(Map.of(key, url));
    }

    @ParameterizedTest
    @CsvSource({
        "BELFRY_DB_PASSWORD_FILE, swordfish, does not exist",
        "BELFRY_DB_PASSWORD_FILE, ., is a directory",
        "BELFRY_DB_PASSWORD_FILE, empty, is empty",
        "BELFRY_DB_PASSWORD_FILE, lines, more than one line",
        "BELFRY_DB_PASSWORD_FILE, binary, not text",
        "BELFRY_DB_PASSWORD_FILE, large, too large",
        "BELFRY_BROKER_PASSWORD_FILE, good, are both set",
        "BELFRY_DB_PASWORD_FILE, good, Did you mean BELFRY_DB_PASSWORD_FILE?",
        "BELFRY_HTTPS_KEYSTORE_FILE, good, Set BELFRY_HTTPS_KEYSTORE."
    })
    void saysWhatIsWrongWithASecretFileAndQuotesNoSecret(String variable, String file, String reason)
            throws IOException {
        Files.writeString(data.resolve("good"), "swordfish");
        Files.writeString(data.resolve("empty"), "\n");
        Files.writeString(data.resolve("lines"), "swordfish\nswordfish\n");
        Files.writeString(data.resolve("large"), "swordfish".repeat(2000));
        Files.write(data.resolve("binary"), new byte[] {-1, -2});
        Map<String, String> environment =
                Map.of(variable, data.resolve(file).toString(), "BELFRY_BROKER_PASSWORD", "swordfish");

        assertThatThrownBy(() -> load("", environment))
                .hasMessageContainingAll(variable, reason)
                .hasMessageNotContaining("swordfish");
    }

    private Configuration load(String file, Map<String, String> environment, String... options) throws IOException {
        Files.writeString(data.resolve("belfry.properties"), file);
        List<String> arguments = new ArrayList<>(List.of(options));
        arguments.add("--data=" + data);
        return CommandLine.populateCommand(new SettingSources(), arguments.toArray(String[]::new))
                .load(environment, warnings::add);
    }
}
