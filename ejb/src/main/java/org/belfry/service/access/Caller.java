package org.belfry.service.access;

import java.util.Set;
import java.util.regex.Pattern;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.link.Addresses;
import org.jspecify.annotations.Nullable;

/**
 * On whose behalf something is done.
 *
 * @param name the token's name, or the part of Belfry that acts
 * @param requestId passed on with the notifications that the call causes, as is {@code trace}
 */
public record Caller(
        String owner,
        String name,
        Set<Role> roles,
        @Nullable String requestId,
        @Nullable TraceContext trace) {

    /** An application in Belfry's server, calling its beans. */
    public static final Caller APPLICATION = trusted(Addresses.DEFAULT_OWNER, "application");

    private static final Pattern REQUEST_ID = Pattern.compile("[!-~]{1,200}");

    /** Belfry itself, or an application in its server, acting for an owner. */
    public static Caller trusted(String owner, String name) {
        return new Caller(owner, name, Set.of(Role.SUPERADMIN), null, null);
    }

    /** With the ids that came with a request. One that is not fit to be sent on as a header is left out. */
    public Caller traced(@Nullable String requestId, @Nullable TraceContext trace) {
        boolean fit = requestId != null && REQUEST_ID.matcher(requestId).matches();
        return new Caller(owner, name, roles, fit ? requestId : null, trace);
    }

    public boolean has(Role role) {
        return roles.stream().anyMatch(held -> held.includes(role));
    }

    public void require(Role role) {
        if (!has(role)) {
            throw new BelfryException(Reason.FORBIDDEN, "This needs a token with the role '" + role + "'");
        }
    }
}
