package org.belfry.adapter.tenant;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.Set;
import javax.security.auth.Subject;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager5;
import org.apache.activemq.artemis.spi.core.security.jaas.NoCacheLoginException;
import org.apache.activemq.artemis.spi.core.security.jaas.UserPrincipal;
import org.belfry.internal.link.Link;
import org.belfry.internal.link.Service.TokenHolder;
import org.jspecify.annotations.Nullable;

/**
 * Who may log in. The broker's own user may do anything. Anyone else gives a Belfry token as the password, under any user
 * name, and is then known to Artemis by the key of the token's owner.
 */
final class Logins implements ActiveMQSecurityManager5 {
    private final String user;
    private final byte[] password;

    Logins(String user, String password) {
        this.user = user;
        this.password = password.getBytes(StandardCharsets.UTF_8);
    }

    /** Throws {@link NoCacheLoginException} while the service cannot check tokens. */
    static Optional<TokenHolder> holderOf(@Nullable String token) throws NoCacheLoginException {
        if (token == null || token.isEmpty()) {
            return Optional.empty();
        }
        try {
            // With a dot in its key, one owner's names could lie among another's.
            return Link.service()
                    .orElseThrow()
                    .authenticate(token)
                    .filter(holder -> !holder.owner().contains("."));
        } catch (RuntimeException e) {
            throw new NoCacheLoginException("Belfry cannot check tokens now: " + e);
        }
    }

    @Override
    public @Nullable Subject authenticate(
            @Nullable String name, @Nullable String secret, RemotingConnection connection, String domain)
            throws NoCacheLoginException {
        if (validateUser(name, secret)) {
            return new Subject(true, Set.of(new UserPrincipal(user)), Set.of(), Set.of());
        }
        return holderOf(secret)
                .map(holder -> new Subject(true, Set.of(new UserPrincipal(holder.owner())), Set.of(holder), Set.of()))
                .orElse(null);
    }

    @Override
    public boolean authorize(Subject subject, Set<Role> roles, CheckType action, String target) {
        return subject.getPublicCredentials(TokenHolder.class).stream()
                .allMatch(holder -> new TenantNamespace(holder.owner()).allows(holder.roles(), action, target));
    }

    /** Whether this is the broker's own user. */
    @Override
    public boolean validateUser(@Nullable String name, @Nullable String secret) {
        return user.equals(name)
                && secret != null
                && MessageDigest.isEqual(secret.getBytes(StandardCharsets.UTF_8), password);
    }

    @Override
    public boolean validateUserAndRole(String name, String secret, Set<Role> roles, CheckType action) {
        return false; // Artemis asks authorize instead.
    }
}
