package org.belfry.service.delivery.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.apache.hc.core5.ssl.SSLContextBuilder;
import org.belfry.service.delivery.sender.TargetFields;

/** Makes a TLS context of a target's PEM texts. Nothing turns verification off. */
final class Tls {
    private static final Pattern PKCS8 = Pattern.compile("-----BEGIN PRIVATE KEY-----([A-Za-z0-9+/=\\s]+)-----END");

    private Tls() {}

    static SSLContext read(TargetFields tls) {
        SSLContextBuilder context = SSLContextBuilder.create();
        try {
            if (tls.text("ca").isPresent()) {
                KeyStore roots = emptyStore();
                for (Certificate root : certificates(tls, "ca")) {
                    roots.setCertificateEntry("root" + roots.size(), root);
                }
                context.loadTrustMaterial(roots, null);
            }
            if (tls.text("certificate").isPresent() || tls.text("key").isPresent()) {
                Certificate[] chain = certificates(tls, "certificate");
                KeyStore identity = emptyStore();
                char[] password = "in memory".toCharArray();
                identity.setKeyEntry("client", key(tls, chain[0]), password, chain);
                context.loadKeyMaterial(identity, password);
            }
            tls.refuseOthers();
            return context.build();
        } catch (GeneralSecurityException | IOException e) {
            throw tls.invalid("certificate", "cannot be used: " + e.getMessage());
        }
    }

    private static Certificate[] certificates(TargetFields tls, String name) {
        String expected = "must be one or more certificates in PEM";
        try {
            Certificate[] found = CertificateFactory.getInstance("X.509")
                    .generateCertificates(
                            new ByteArrayInputStream(tls.required(name).getBytes(UTF_8)))
                    .toArray(Certificate[]::new);
            if (found.length == 0) {
                throw tls.invalid(name, expected);
            }
            return found;
        } catch (CertificateException e) {
            throw tls.invalid(name, expected);
        }
    }

    private static PrivateKey key(TargetFields tls, Certificate certificate) {
        String algorithm = certificate.getPublicKey().getAlgorithm();
        String expected = "must be the certificate's " + algorithm + " key in unencrypted PKCS #8 (BEGIN PRIVATE KEY),"
                + " as 'openssl pkcs8 -topk8 -nocrypt' writes it";
        Matcher pem = PKCS8.matcher(tls.required("key"));
        if (!pem.find()) {
            throw tls.invalid("key", expected);
        }
        try {
            return KeyFactory.getInstance(algorithm)
                    .generatePrivate(
                            new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem.group(1))));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw tls.invalid("key", expected);
        }
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }
}
