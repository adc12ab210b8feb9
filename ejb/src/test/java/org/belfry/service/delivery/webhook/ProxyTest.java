package org.belfry.service.delivery.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The proxy is on 127.0.0.1 and the receiver on 127.0.0.2, so that the address rule can tell them apart. */
class ProxyTest {
    private Receiver receiver;
    private ForwardProxy proxy;

    @BeforeEach
    void start() throws IOException {
        receiver = new Receiver(HttpServer.create(new InetSocketAddress("127.0.0.2", 0), 0));
        proxy = new ForwardProxy(receiver);
    }

    @AfterEach
    void stop() throws IOException {
        proxy.close();
        receiver.stop();
    }

    @Test
    void theProxyItselfNeedNotBeAllowed() {
        assertThat(errorWith("ann:p%40ss", "127.0.0.2")).isNull();
        assertThat(proxy.passed).containsExactly("POST " + receiver.url() + "/ HTTP/1.1");
    }

    @Test
    void theRuleStillJudgesTheReceiver() {
        assertThat(errorWith("ann:p%40ss", "127.0.0.1")).contains("refused, because 127.0.0.2");
        assertThat(proxy.passed).isEmpty();
    }

    @Test
    void aWrongLoginIsBlamedOnTheProxy() {
        assertThat(errorWith("ann:wrong", "127.0.0.2")).endsWith("the proxy answered 407");
    }

    /** Tinyproxy answers 401 to a wrong login, and 500 if the receiver is down. */
    @Test
    void anErrorOverPlainHttpIsNotBlamedOnTheReceiverAlone() {
        receiver.answer(exchange -> Receiver.reply(exchange, 401, ""));
        assertThat(errorWith("ann:p%40ss", "127.0.0.2")).isEqualTo("The receiver or the proxy answered 401");
    }

    @Test
    void aProxyThatIsDownIsNamedWithoutItsLogin() throws IOException {
        try (Socket notListening = new Socket()) {
            notListening.bind(Receiver.ANY_PORT);
            URI down = URI.create("http://ann:sesame@127.0.0.1:" + notListening.getLocalPort());
            assertThat(receiver.sendThrough(down, "127.0.0.2", receiver.target("{}"))
                            .error())
                    .contains("the proxy cannot be reached")
                    .doesNotContain("sesame");
        }
    }

    private String errorWith(String login, String allowed) {
        return receiver.sendThrough(proxy.url(login), allowed, receiver.target("{}"))
                .error();
    }
}
