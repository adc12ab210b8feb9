package org.belfry.service.routing.subscription;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.secret.SecretCipher;
import org.belfry.service.platform.text.Documents;
import org.belfry.settings.DeliverySettings;

/** At the start: checks that this node can read the stored secrets, and encrypts those of the fallback key anew. */
public final class SecretKeyCheck {
    private static final Logger LOG = Logger.getLogger(SecretKeyCheck.class.getName());
    private static final String KEY = DeliverySettings.SECRET_KEY.key();

    private final Database database;
    private final SecretCipher cipher;
    private final Consumer<String> warnings;

    private record Target(long id, String name, String text, ObjectNode fields) {}

    public SecretKeyCheck(Database database, SecretCipher cipher, Consumer<String> warnings) {
        this.database = database;
        this.cipher = cipher;
        this.warnings = warnings;
    }

    /** Throws an {@code IllegalStateException} if there are secrets and the key is not theirs, unless theirs is lost. */
    public void run(boolean keyIsLost) {
        List<Target> readable = new ArrayList<>();
        List<String> unreadable = new ArrayList<>();
        for (Target target : targetsWithSecrets()) {
            if (cipher.canOpen(target.fields())) {
                readable.add(target);
            } else {
                unreadable.add(target.name());
            }
        }
        Optional<Boolean> sameKey = database.first(
                "select sealed from belfry_key_check",
                row -> cipher.unseal(Documents.read(row.getString(1), JsonNode.class))
                        .isPresent());
        if (!unreadable.isEmpty() && readable.isEmpty() && !sameKey.orElse(false) && !keyIsLost) {
            throw new IllegalStateException(KEY + " is missing, or is not the key that encrypted the stored secrets."
                    + " Give that key, as " + KEY + " or " + DeliverySettings.FALLBACK_KEY.key()
                    + ". If it is lost, start once with " + DeliverySettings.KEY_LOST.key() + "=true.");
        }
        if (!unreadable.isEmpty()) {
            warnings.accept("These subscriptions have secrets that " + KEY + " cannot decrypt, and deliver nothing"
                    + " until they are saved with their secrets again: " + String.join(", ", unreadable));
        } else if (!sameKey.orElse(true)) {
            warnings.accept(KEY + " is not the key of the node that started last. All nodes must have the same.");
        }
        if (cipher.hasKey()) {
            reseal(readable);
            database.update("""
                    insert into belfry_key_check (sealed) values (?)
                    on conflict (only_row) do update set sealed = excluded.sealed""", Documents.write(cipher.seal(KEY)));
        }
    }

    private List<Target> targetsWithSecrets() {
        return database
                .list(
                        "select id, owner || '/' || name, target from belfry_subscription order by owner, name",
                        row -> new Target(
                                row.getLong(1),
                                row.getString(2),
                                row.getString(3),
                                Documents.read(row.getString(3), ObjectNode.class)))
                .stream()
                .filter(target -> SecretCipher.holdsSealed(target.fields()))
                .toList();
    }

    /** The target means the same afterwards, so this is no change of the rules. An edit made meanwhile is kept. */
    private void reseal(List<Target> targets) {
        int count = 0;
        for (Target target : targets) {
            ObjectNode resealed = cipher.resealed(target.fields());
            if (!resealed.equals(target.fields())) {
                count += database.update(
                        "update belfry_subscription set target = ? where id = ? and target = ?",
                        Documents.write(resealed),
                        target.id(),
                        target.text());
            }
        }
        if (count > 0) {
            LOG.info("The secrets of " + count + " subscriptions are now encrypted with " + KEY);
        }
    }
}
