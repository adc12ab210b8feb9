package org.belfry.service.access;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.belfry.service.platform.text.Ids;
import org.jspecify.annotations.Nullable;

/** A credential, of which only the hash is kept. A revoked token stays, so that its secret is never installed again. */
@Entity
@Table(name = "belfry_token")
public class Token {
    @Id
    private String id;

    private String owner;
    private String name;

    @SuppressWarnings("UnusedVariable") // Queries read it.
    private String hash;

    private String roles;

    @Column(name = "created_at")
    private Instant createdAt;

    @Column(name = "expires_at")
    private @Nullable Instant expiresAt;

    @Column(name = "revoked_at")
    private @Nullable Instant revokedAt;

    /** What may be shown of a token. */
    public record Summary(
            String id,
            String owner,
            String name,
            Set<Role> roles,
            Instant createdAt,
            @Nullable Instant expiresAt) {}

    protected Token() {}

    Token(String owner, String name, Set<Role> roles, String hash, Instant createdAt, @Nullable Instant expiresAt) {
        this.id = Ids.ordered(createdAt);
        this.owner = owner;
        this.name = name;
        this.hash = hash;
        this.roles = roles.stream().sorted().map(Role::name).collect(Collectors.joining(","));
        this.createdAt = createdAt;
        this.expiresAt = expiresAt;
    }

    boolean isValidAt(Instant time) {
        return revokedAt == null && (expiresAt == null || time.isBefore(expiresAt));
    }

    void expireAt(@Nullable Instant time) {
        expiresAt = time;
    }

    void revoke(Instant time) {
        revokedAt = time;
    }

    Summary summary() {
        Set<Role> held = EnumSet.noneOf(Role.class);
        Arrays.stream(roles.split(",")).map(Role::valueOf).forEach(held::add);
        return new Summary(id, owner, name, held, createdAt, expiresAt);
    }
}
