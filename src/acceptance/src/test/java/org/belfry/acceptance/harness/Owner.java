package org.belfry.acceptance.harness;

import java.util.List;
import java.util.Map;

/** An owner that one test has to itself. As a caller it is that owner's administrator. */
public final class Owner extends Api {
    private final Api superadmin;
    private final String key;

    private Owner(Api superadmin, String key) {
        super(superadmin.url(), Map.of("Authorization", "Bearer " + issue(superadmin, key, "admin")));
        this.superadmin = superadmin;
        this.key = key;
    }

    static Owner create(Api superadmin, String key) {
        superadmin.put("owners/" + key, Map.of()).ok();
        return new Owner(superadmin, key);
    }

    public String key() {
        return key;
    }

    /** A caller of this owner with a new token of just these roles. */
    public Api as(String... roles) {
        return withToken(issue(this, key, roles));
    }

    /** A caller of this owner with the one role that its administrator cannot give. */
    public Api asSuperadmin() {
        return withToken(issue(superadmin, key, "superadmin"));
    }

    private static String issue(Api issuer, String owner, String... roles) {
        return issuer.post(
                        "tokens", Map.of("owner", owner, "name", Server.uniqueName(roles[0]), "roles", List.of(roles)))
                .ok()
                .text("/token");
    }
}
