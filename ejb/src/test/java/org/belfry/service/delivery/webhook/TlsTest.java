package org.belfry.service.delivery.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.service.delivery.sender.Fixtures.created;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsExchange;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import javax.net.ssl.SSLParameters;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TlsTest {
    private static final HeldCertificate CA =
            new HeldCertificate.Builder().certificateAuthority(0).build();

    private Receiver receiver;

    @AfterEach
    void stop() {
        receiver.stop();
    }

    @Test
    void aServerIsTrustedOnlyThroughItsCa() throws Exception {
        start("127.0.0.1", false);
        assertThat(receiver.send(receiver.target("{}"), created("m")).error()).contains("certification path");
        assertThat(receiver.requests).isEmpty();
        assertThat(receiver.send(trusting(), created("m")).error()).isNull();
    }

    @Test
    void aCertificateForAnotherHostIsRefused() throws Exception {
        start("other.invalid", false);
        assertThat(receiver.send(trusting(), created("m")).error()).contains("subject alternative name");
        assertThat(receiver.requests).isEmpty();
    }

    @Test
    void aProxyTunnelsItAndItsRefusalIsNotTheReceivers() throws Exception {
        start("127.0.0.1", false);
        try (ForwardProxy proxy = new ForwardProxy(receiver)) {
            AttemptOutcome refused = receiver.sendThrough(proxy.url("ann:wrong"), "127.0.0.1", trusting());
            assertThat(refused.error()).contains("407");
            assertThat(refused.status()).isNull();

            assertThat(receiver.sendThrough(proxy.url("ann:p%40ss"), "127.0.0.1", trusting())
                            .error())
                    .isNull();
            assertThat(proxy.passed).singleElement().asString().startsWith("CONNECT 127.0.0.1:");
            assertThat(receiver.last().header("Proxy-Authorization")).isNull();
        }
    }

    @Test
    void aClientCertificateIsShown() throws Exception {
        start("127.0.0.1", true);
        receiver.answer(exchange -> Receiver.reply(
                exchange,
                200,
                ((HttpsExchange) exchange).getSSLSession().getPeerPrincipal().getName()));
        assertThat(receiver.send(trusting(), created("m")).delivered()).isFalse();

        HeldCertificate client =
                new HeldCertificate.Builder().commonName("belfry").signedBy(CA).build();
        ObjectNode target = trusting();
        target.withObject("/tls").put("certificate", client.certificatePem()).put("key", client.privateKeyPkcs8Pem());
        AttemptOutcome outcome = receiver.send(target, created("m"));
        assertThat(outcome.output()).isEqualTo("CN=belfry");
        assertThat(receiver.type().accept(target, null).toString()).doesNotContain("PRIVATE KEY");
    }

    private ObjectNode trusting() {
        ObjectNode target = receiver.target("{}");
        target.putObject("tls").put("ca", CA.certificatePem());
        return target;
    }

    private void start(String host, boolean needsClientCertificate) throws Exception {
        HandshakeCertificates certificates = new HandshakeCertificates.Builder()
                .heldCertificate(new HeldCertificate.Builder()
                        .addSubjectAlternativeName(host)
                        .signedBy(CA)
                        .build())
                .addTrustedCertificate(CA.certificate())
                .build();
        HttpsServer server = HttpsServer.create(Receiver.ANY_PORT, 0);
        server.setHttpsConfigurator(new HttpsConfigurator(certificates.sslContext()) {
            @Override
            public void configure(HttpsParameters connection) {
                SSLParameters parameters = getSSLContext().getDefaultSSLParameters();
                parameters.setNeedClientAuth(needsClientCertificate);
                connection.setSSLParameters(parameters);
            }
        });
        receiver = new Receiver(server);
    }
}
