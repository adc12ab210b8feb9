package org.belfry.service.access;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.link.Addresses;
import org.belfry.service.platform.database.Database;
import org.belfry.service.platform.database.Page;
import org.belfry.service.platform.text.Ids;
import org.belfry.service.platform.text.Names;
import org.jspecify.annotations.Nullable;

/** Issues, lists and revokes tokens. An admin manages only tokens of their own owner, with no role above their own. */
@ApplicationScoped
public class Tokens {
    @PersistenceContext
    EntityManager entities;

    @Inject
    Database database;

    @Inject
    Authenticator authenticator;

    @Inject
    Event<AdminChange> changes;

    @Inject
    Clock clock;

    /** A token to issue. Without an owner it is the caller's. */
    public record Request(
            @Nullable String owner,
            @Nullable String name,
            @Nullable List<Role> roles,
            @Nullable Instant expiresAt) {}

    /** A new token with its secret, which is never shown again. */
    public record Issued(String token, @JsonUnwrapped Token.Summary summary) {}

    public Issued issue(Caller caller, Request request) {
        String owner = permittedOwner(caller, request.owner());
        String name = request.name();
        List<Role> roles = request.roles();
        if (name == null || name.isBlank()) {
            throw new BelfryException(Reason.INVALID, "A token needs a name, which says who holds it");
        }
        if (roles == null || roles.isEmpty() || roles.stream().anyMatch(Objects::isNull)) {
            throw new BelfryException(Reason.INVALID, "A token needs roles, from " + List.of(Role.values()));
        }
        Names.requireLabel("name", name);
        roles.forEach(caller::require);
        String secret = "belfry_" + Ids.random(24);
        Token token = new Token(
                owner, name, Set.copyOf(roles), Authenticator.hash(secret), clock.instant(), request.expiresAt());
        database.transact(() -> {
            if (database.number("select count(*) from belfry_owner where key = ?", owner) == 0) {
                throw Names.notFound("owner", owner);
            }
            entities.persist(token);
            changes.fire(new AdminChange(caller, owner, "token", token.summary().id(), null, token.summary()));
        });
        return new Issued(secret, token.summary());
    }

    /** Stores the first administrator's token, unless it was stored before, even if it has been revoked since. */
    public void installFirst(String secret) {
        String hash = Authenticator.hash(secret);
        database.transact(() -> {
            database.update("lock table belfry_token in exclusive mode");
            if (authenticator.withHash(hash).isEmpty()) {
                entities.persist(new Token(
                        Addresses.DEFAULT_OWNER, "admin", Set.of(Role.SUPERADMIN), hash, clock.instant(), null));
            }
        });
    }

    public Page<Token.Summary> list(Caller caller, @Nullable String owner, String after, int limit) {
        List<Token> tokens = database.inTransaction(() -> entities.createQuery(
                        "select t from Token t where t.owner = :owner and t.revokedAt is null and t.id > :after"
                                + " order by t.id",
                        Token.class)
                .setParameter("owner", permittedOwner(caller, owner))
                .setParameter("after", after)
                .setMaxResults(limit + 1)
                .getResultList());
        return Page.of(tokens.stream().map(Token::summary).toList(), limit, Token.Summary::id);
    }

    public Token.Summary get(Caller caller, String id) {
        return database.inTransaction(() -> changeable(caller, id).summary());
    }

    /** Gives a token an expiry, or with null takes it away. */
    public Token.Summary expire(Caller caller, String id, @Nullable Instant time) {
        return database.inTransaction(() -> {
            Token token = changeable(caller, id);
            Token.Summary before = token.summary();
            token.expireAt(time);
            if (!token.summary().equals(before)) {
                announce(caller, before, token.summary());
            }
            return token.summary();
        });
    }

    public void revoke(Caller caller, String id) {
        database.transact(() -> {
            Token token = changeable(caller, id);
            token.revoke(clock.instant());
            announce(caller, token.summary(), null);
        });
    }

    private Token changeable(Caller caller, String id) {
        Token token = entities
                .createQuery("select t from Token t where t.id = :id and t.revokedAt is null", Token.class)
                .setParameter("id", Names.isStorable(id) ? id : "")
                .getResultList()
                .stream()
                .filter(found -> found.summary().owner().equals(caller.owner()) || caller.has(Role.SUPERADMIN))
                .findFirst()
                .orElseThrow(() -> Names.notFound("token", id));
        token.summary().roles().forEach(caller::require);
        return token;
    }

    private void announce(Caller caller, Token.Summary before, Token.@Nullable Summary after) {
        changes.fire(new AdminChange(caller, before.owner(), "token", before.id(), before, after));
        database.afterCommit(authenticator::forget);
    }

    private static String permittedOwner(Caller caller, @Nullable String owner) {
        if (owner == null || owner.equals(caller.owner())) {
            return caller.owner();
        }
        caller.require(Role.SUPERADMIN);
        Names.requireStorable("owner", owner);
        return owner;
    }
}
