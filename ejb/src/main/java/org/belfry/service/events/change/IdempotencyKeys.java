package org.belfry.service.events.change;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.LockQueue;
import org.jspecify.annotations.Nullable;

/** Remembers the first answer to a write, in the write's own transaction. A concurrent repeat waits for that answer. */
@Dependent
public final class IdempotencyKeys {
    private static final Pattern KEY = Pattern.compile("[ -~]{1,255}");

    /** These depend on what is stored, so a repeat that was tried afresh could succeed. */
    private static final Set<Reason> REMEMBERED = Set.of(Reason.NOT_FOUND, Reason.CONFLICT, Reason.STALE);

    /** In the order of the keys, so that batches do not deadlock. */
    private static final String CLAIM = """
            insert into belfry_idempotency_key (owner, key, fingerprint)
            select ?, key, fingerprint from unnest(?::text[], ?::text[]) given (key, fingerprint) order by key
            on conflict do nothing returning key""";

    private final Database database;
    private final LockQueue lockQueue;

    @Inject
    public IdempotencyKeys(Database database, LockQueue lockQueue) {
        this.database = database;
        this.lockQueue = lockQueue;
    }

    /** A key, with a digest of the request that it came with. */
    public record Key(String value, String fingerprint) {
        public Key {
            if (!KEY.matcher(value).matches()) {
                throw new BelfryException(Reason.INVALID, "An idempotency key has 1 to 255 printable ASCII characters");
            }
        }
    }

    /** The key came before with another request. */
    public static final class KeyReused extends RuntimeException {
        private static final long serialVersionUID = 1L;

        KeyReused() {
            super("This idempotency key was already used for a different request");
        }
    }

    private record Answer(String fingerprint, @Nullable Reason refusal, String text) {
        String replay(Key key) {
            if (!fingerprint.equals(key.fingerprint())) {
                throw new KeyReused();
            }
            if (refusal != null) {
                throw new BelfryException(refusal, text);
            }
            return text;
        }
    }

    /** Runs a write in a transaction and returns its answer, or gives the first answer again. */
    public String once(String owner, Key key, Supplier<String> write) {
        Answer first;
        try {
            first = firstAnswer(owner, key, () -> new Answer(key.fingerprint(), null, write.get()));
        } catch (BelfryException e) {
            if (!REMEMBERED.contains(e.getReason())) {
                throw e;
            }
            String message = String.valueOf(e.getMessage()).replace('\0', '?');
            first = firstAnswer(owner, key, () -> new Answer(key.fingerprint(), e.getReason(), message));
        }
        return first.replay(key);
    }

    /** For a write of many transactions. It is remembered when it has ended, so a repeat finishes one that broke off. */
    public String onceFinished(String owner, Key key, Supplier<String> write) {
        return Optional.ofNullable(answers(owner, List.of(key)).get(key.value()))
                .map(first -> first.replay(key))
                .orElseGet(() -> {
                    String answer = write.get();
                    return once(owner, key, () -> answer);
                });
    }

    /** Deletes up to {@code limit} keys, and says how many. */
    public int prune(Instant createdBefore, int limit) {
        return database.update("""
                delete from belfry_idempotency_key where ctid = any (array(
                    select ctid from belfry_idempotency_key where created_at < ? limit ?))""", createdBefore, limit);
    }

    /** Records the keys in the thread's transaction, with an empty answer, and returns those that are new. */
    Set<Key> claim(String owner, List<Key> keys) {
        Map<String, Key> known = new HashMap<>(keys.stream().collect(toMap(Key::value, key -> key, (one, other) -> {
            throw new KeyReused();
        })));
        Set<Key> fresh =
                Set.copyOf(insert(owner, keys).stream().map(known::remove).toList());
        if (!known.isEmpty()) {
            answers(owner, List.copyOf(known.values()))
                    .forEach((key, first) -> first.replay(requireNonNull(known.get(key))));
        }
        return fresh;
    }

    private Answer firstAnswer(String owner, Key key, Supplier<Answer> write) {
        return lockQueue.inTransaction(owner, "key " + key.value(), () -> {
            while (insert(owner, List.of(key)).isEmpty()) {
                Answer first = answers(owner, List.of(key)).get(key.value());
                // Unless it was pruned just now.
                if (first != null) {
                    return first;
                }
            }
            Answer answer = write.get();
            database.update(
                    "update belfry_idempotency_key set refusal = ?, answer = ? where owner = ? and key = ?",
                    answer.refusal() == null ? null : answer.refusal().name(),
                    answer.text(),
                    owner,
                    key.value());
            return answer;
        });
    }

    private List<String> insert(String owner, List<Key> keys) {
        return database.list(
                CLAIM,
                row -> row.getString(1),
                owner,
                keys.stream().map(Key::value).toArray(String[]::new),
                keys.stream().map(Key::fingerprint).toArray(String[]::new));
    }

    private Map<String, Answer> answers(String owner, List<Key> keys) {
        return database
                .list(
                        "select key, fingerprint, refusal, answer from belfry_idempotency_key where owner = ? and key = any (?)",
                        row -> {
                            String refusal = row.getString(3);
                            return Map.entry(
                                    row.getString(1),
                                    new Answer(
                                            row.getString(2),
                                            refusal == null ? null : Reason.valueOf(refusal),
                                            row.getString(4)));
                        },
                        owner,
                        keys.stream().map(Key::value).toArray(String[]::new))
                .stream()
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
