package org.belfry.service.routing.subscription;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.belfry.service.platform.database.LocalDatabase;
import org.belfry.service.platform.database.ScratchDatabase;
import org.belfry.service.platform.secret.SecretCipher;
import org.belfry.service.platform.text.Documents;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SecretKeyCheckTest {
    private static final LocalDatabase DATABASE = new LocalDatabase(ScratchDatabase.migrated());
    private static final SecretCipher OLD = new SecretCipher(key(1));
    private static final SecretCipher NEW = new SecretCipher(key(2));

    private final List<String> warnings = new ArrayList<>();

    @BeforeAll
    static void createOwner() {
        DATABASE.update("insert into belfry_owner values ('shop', null, now())");
        DATABASE.update("insert into belfry_event_group (owner, name, view) values ('shop', 'all', '')");
    }

    @BeforeEach
    void startWithTheOldKey() {
        DATABASE.update("delete from belfry_subscription");
        DATABASE.update("delete from belfry_key_check");
        start(OLD, false);
    }

    @Test
    void aWrongOrMissingKeyIsRefusedAndChangesNothing() {
        subscribe("hook", OLD);
        for (SecretCipher wrong : List.of(NEW, new SecretCipher(null))) {
            assertThatThrownBy(() -> start(wrong, false))
                    .hasMessageContaining("belfry.secret.key is missing, or is not");
        }
        start(OLD, false);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aClusterRotatesNodeByNodeAndEveryNodeReadsEverySecretMeanwhile() {
        SecretCipher firstRound = new SecretCipher(key(1), key(2));
        SecretCipher secondRound = new SecretCipher(key(2), key(1));
        subscribe("early", OLD);
        start(firstRound, false);
        assertThat(secret("early", OLD)).isEqualTo("early");

        start(secondRound, false);
        assertThat(secret("early", firstRound)).isEqualTo("early");
        subscribe("late", firstRound);
        start(secondRound, false);

        start(NEW, false);
        assertThat(List.of(secret("early", NEW), secret("late", NEW))).containsExactly("early", "late");
        assertThat(warnings).isEmpty();
    }

    @Test
    void aLostKeyIsDeclaredOnceAndItsSubscriptionsAreNamedAtEachStart() {
        subscribe("hook", OLD);
        start(NEW, true);
        start(NEW, false);
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.endsWith("shop/hook"));
        assertThat(secret("hook", OLD)).isEqualTo("hook");
    }

    @Test
    void anotherKeyIsNoticedBeforeThereIsAnySecret() {
        start(NEW, false);
        assertThat(warnings).singleElement().asString().contains("All nodes must have the same");
    }

    private void start(SecretCipher cipher, boolean keyIsLost) {
        new SecretKeyCheck(DATABASE, cipher, warnings::add).run(keyIsLost);
    }

    private static void subscribe(String name, SecretCipher cipher) {
        ObjectNode target = JsonNodeFactory.instance.objectNode();
        target.putObject("auth").set("token", cipher.seal(name));
        DATABASE.update("""
                insert into belfry_subscription (owner, name, group_name, enabled, backfill, target_type, target, view,
                                                 started_after, epoch, rules_version)
                values ('shop', ?, 'all', true, false, 'webhook', ?, '', 0, 0, 0)""", name, Documents.write(target));
    }

    private static String secret(String name, SecretCipher cipher) {
        String target = DATABASE.first(
                        "select target from belfry_subscription where name = ?", row -> row.getString(1), name)
                .orElseThrow();
        return cipher.opened(Documents.read(target, ObjectNode.class))
                .at("/auth/token")
                .asText();
    }

    private static byte[] key(int fill) {
        byte[] key = new byte[32];
        Arrays.fill(key, (byte) fill);
        return key;
    }
}
