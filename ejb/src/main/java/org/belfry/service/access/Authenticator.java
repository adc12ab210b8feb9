package org.belfry.service.access;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.text.Ids;

/** Finds the caller of a token. Answers are cached for a second, so a revocation reaches other nodes within that time. */
@ApplicationScoped
public class Authenticator {
    private static final Duration KEPT = Duration.ofSeconds(1);

    private volatile Map<String, Known> known = new ConcurrentHashMap<>();

    @PersistenceContext
    EntityManager entities;

    @Inject
    Database database;

    @Inject
    Clock clock;

    private record Known(Token token, Caller caller, Instant until) {}

    public Optional<Caller> authenticate(String secret) {
        String hash = hash(secret);
        Instant now = clock.instant();
        Map<String, Known> answers = known;
        Known entry = answers.get(hash);
        if (entry == null || now.isAfter(entry.until())) {
            Optional<Token> token = database.inTransaction(() -> withHash(hash));
            if (token.isEmpty()) {
                return Optional.empty();
            }
            Token.Summary holder = token.get().summary();
            entry = new Known(
                    token.get(), new Caller(holder.owner(), holder.name(), holder.roles(), null, null), now.plus(KEPT));
            answers.put(hash, entry);
        }
        return entry.token().isValidAt(now) ? Optional.of(entry.caller()) : Optional.empty();
    }

    /** Empties the cache. It replaces the map, so that a look-up under way cannot put an old answer back. */
    void forget() {
        known = new ConcurrentHashMap<>();
    }

    Optional<Token> withHash(String hash) {
        return entities
                .createQuery("select t from Token t where t.hash = :hash", Token.class)
                .setParameter("hash", hash)
                .getResultList()
                .stream()
                .findFirst();
    }

    /** Tokens are long and random, so a fast hash protects them as well as a slow one would. */
    static String hash(String secret) {
        return Ids.digest(secret.getBytes(StandardCharsets.UTF_8));
    }
}
