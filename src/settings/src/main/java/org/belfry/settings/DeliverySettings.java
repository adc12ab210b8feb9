package org.belfry.settings;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;

/** What webhooks, shell hooks and audit logs may reach. */
public final class DeliverySettings {
    public static final Setting<List<Network>> WEBHOOK_ALLOW = Setting.of(
            "webhook.allow",
            null,
            "Loopback, private and link-local networks that webhooks may reach, such as 10.1.0.0/16, with commas.",
            Network::parseAll);
    public static final Setting<URI> WEBHOOK_PROXY = new Setting<>(
            "belfry.webhook.proxy",
            null,
            "An HTTP proxy for all webhooks, such as http://proxy:3128. The URL may hold a user name and password.",
            true,
            DeliverySettings::proxy);
    public static final Setting<Path> SHELL_HOOK_DIR = Setting.of(
            "shellhook.dir",
            null,
            "The directory of the scripts that shell hooks may run. Without it, shell hooks are off.",
            Path::of);
    public static final Setting<Path> AUDIT_LOG_DIR = Setting.of(
            "auditlog.dir",
            null,
            "The directory of audit logs. The launcher gives one in the data directory.",
            Path::of);
    public static final Setting<Long> AUDIT_LOG_SIZE =
            Setting.size("auditlog.file-size", "64MiB", "The size at which an audit log is rotated.");
    public static final Setting<Integer> AUDIT_LOG_KEEP =
            Setting.count("auditlog.keep", "10", "How many rotated files of each audit log are kept.");
    public static final Setting<byte[]> SECRET_KEY = new Setting<>(
            "belfry.secret.key",
            null,
            "32 random bytes in base64 that encrypt stored secrets, the same on every node. The launcher makes one.",
            true,
            DeliverySettings::key);
    public static final Setting<byte[]> FALLBACK_KEY = new Setting<>(
            "belfry.secret.fallback-key",
            null,
            "A second key, which only decrypts. It is for replacing belfry.secret.key.",
            true,
            DeliverySettings::key);
    public static final Setting<Boolean> KEY_LOST = Setting.flag(
            "secret.key-lost", "false", "Whether to start although the key of the stored secrets is missing.");

    private DeliverySettings() {}

    private static byte[] key(String text) {
        if (!text.strip().matches("[A-Za-z0-9+/]{43}=?")) {
            throw new IllegalArgumentException("expected 32 bytes in base64");
        }
        return Base64.getDecoder().decode(text.strip());
    }

    private static URI proxy(String text) {
        String expected = "expected a URL such as http://proxy:3128, with any user name and password percent-encoded";
        URI url;
        try {
            url = new URI(text.strip());
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(expected); // Without the cause, which quotes the password.
        }
        if (!"http".equalsIgnoreCase(url.getScheme())
                || url.getHost() == null
                || url.getPort() > 0xFFFF
                || url.getRawPath().length() > 1) {
            throw new IllegalArgumentException(expected);
        }
        return url;
    }
}
