package org.belfry.host;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.belfry.host.http.HttpFilters;
import org.belfry.settings.ServerSettings;

/** The server's one port, for HTTP or for HTTPS. It is closed from the boot until {@link #open}. */
final class HttpPort {
    private static final String LISTENERS = "network-config.network-listeners.network-listener.";

    private final Plan plan;
    private final String listener;
    private final String protocol;

    HttpPort(Plan plan) {
        this.plan = plan;
        String name = plan.find(ServerSettings.KEY_STORE).isPresent() ? "https-listener" : "http-listener";
        listener = LISTENERS + name;
        protocol = "network-config.protocols.protocol." + name;
    }

    List<String> attributes() {
        // Grizzly's check refuses bytes above ASCII too. HttpFilters has one that does not.
        System.setProperty("org.glassfish.grizzly.http.STRICT_HEADER_VALUE_VALIDATION_RFC_9110", "false");
        List<String> attributes = new ArrayList<>(List.of(
                LISTENERS + "http-listener.enabled=false",
                listener + ".address=" + plan.get(ServerSettings.BIND),
                listener + ".port=" + plan.get(ServerSettings.PORT),
                protocol + ".http.max-connections=-1", // Despite its name, the requests on one connection.
                protocol + ".http.header-buffer-length-bytes=32768", // Room for the longest selector, URL-encoded.
                protocol + ".http.http2-enabled=false",
                protocol + ".http.comet-support-enabled=true", // HttpFilters goes by that name.
                protocol + ".http.server-header=false"));
        if (plan.find(ServerSettings.KEY_STORE).isPresent()) {
            attributes.add(protocol + ".ssl.key-store=${org.belfry.https.file}");
            attributes.add(protocol + ".ssl.key-store-password=${org.belfry.https.password}");
            attributes.add(protocol + ".ssl.cert-nickname=${org.belfry.https.alias}");
        }
        return attributes;
    }

    void open(Payara payara) {
        plan.find(ServerSettings.KEY_STORE).ifPresent(this::revealKeyStore);
        HttpFilters.install(payara.service("org.glassfish.hk2.api.ServiceLocator"));
        payara.run("set", Domain.CONFIG + listener + ".enabled=true");
    }

    /** Had these been set before the boot, Payara would have written their values into its configuration file. */
    private void revealKeyStore(Path file) {
        String password = plan.find(ServerSettings.KEY_STORE_PASSWORD).orElse("");
        System.setProperty("org.belfry.https.file", file.toAbsolutePath().toString());
        System.setProperty("org.belfry.https.password", password);
        System.setProperty(
                "org.belfry.https.alias", Identity.read(file, password).alias());
    }
}
