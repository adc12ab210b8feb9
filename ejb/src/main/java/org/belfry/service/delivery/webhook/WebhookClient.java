package org.belfry.service.delivery.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.Future;
import javax.net.ssl.SSLContext;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.impl.routing.DefaultRoutePlanner;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.belfry.service.delivery.sender.SenderThreads;
import org.jspecify.annotations.Nullable;

/**
 * One subscription's HTTP client. It has its own connections, so no other receiver can keep it waiting, and it does
 * nothing by itself: no redirect, retry, cookie or proxy.
 */
final class WebhookClient implements AutoCloseable {
    private static final int LONGEST_REPLY = 64 * 1024;

    /** A reply, of whose body only the start is kept. */
    record Reply(int status, @Nullable String retryAfter, String body) {
        boolean isSuccess() {
            return status / 100 == 2;
        }
    }

    private final CloseableHttpClient client;
    private final Duration timeout;
    private final SenderThreads senderThreads;

    /** Without a TLS context, the JVM's roots are trusted and no certificate is shown. */
    WebhookClient(AddressRule addresses, @Nullable SSLContext tls, Duration timeout, SenderThreads senderThreads) {
        this.timeout = timeout;
        this.senderThreads = senderThreads;
        var connections = PoolingHttpClientConnectionManagerBuilder.create()
                .setDnsResolver(addresses)
                .setTlsSocketStrategy(
                        tls == null ? DefaultClientTlsStrategy.createDefault() : new DefaultClientTlsStrategy(tls))
                .setConnectionFactory(ManagedHttpClientConnectionFactory.builder()
                        .http1Config(Http1Config.custom()
                                .setMaxLineLength(16 * 1024)
                                .setMaxHeaderCount(200)
                                .build())
                        .build())
                .setMaxConnPerRoute(64)
                .setMaxConnTotal(128)
                .setDefaultConnectionConfig(ConnectionConfig.custom()
                        .setConnectTimeout(Timeout.of(timeout))
                        .setSocketTimeout(Timeout.of(timeout))
                        .setValidateAfterInactivity(TimeValue.ofMilliseconds(500))
                        .setTimeToLive(TimeValue.ofMinutes(5))
                        .build());
        client = HttpClients.custom()
                .setConnectionManager(connections.build())
                .setRoutePlanner(new DefaultRoutePlanner(null))
                .setDefaultRequestConfig(RequestConfig.custom()
                        .setAuthenticationEnabled(false)
                        .setProtocolUpgradeEnabled(false)
                        .build())
                .setUserAgent("Belfry")
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableCookieManagement()
                .disableContentCompression()
                .disableAuthCaching()
                .disableConnectionState()
                .build();
    }

    /** The timeout covers the whole exchange, so a reply that drips in cannot outlast it. */
    Reply exchange(WebhookRequest request) throws IOException {
        HttpUriRequestBase message = new HttpUriRequestBase(request.method(), request.url());
        request.headers().forEach(message::addHeader);
        if (!request.body().isEmpty()) {
            message.setEntity(new ByteArrayEntity(request.body().getBytes(UTF_8), null));
        }
        Future<?> deadline = senderThreads.after(timeout, message::cancel);
        try {
            ClassicHttpResponse response = client.executeOpen(null, message, null);
            byte[] body = response.getEntity() == null
                    ? new byte[0]
                    : response.getEntity().getContent().readNBytes(LONGEST_REPLY);
            if (body.length < LONGEST_REPLY) {
                response.close();
            } else {
                // Closing would read the rest, in order to use the connection again.
                message.cancel();
            }
            Header retryAfter = response.getFirstHeader("Retry-After");
            return new Reply(
                    response.getCode(), retryAfter == null ? null : retryAfter.getValue(), new String(body, UTF_8));
        } catch (IOException | IllegalStateException e) {
            boolean late = message.isCancelled() || e instanceof InterruptedIOException;
            message.cancel();
            String why = e.getMessage() == null ? e.getClass().getSimpleName() : e.getMessage();
            // Only the host is named: the rest of a URL is often a secret.
            throw new IOException(
                    request.url().getAuthority() + ": " + (late ? "no answer within the timeout of " + timeout : why),
                    e);
        } finally {
            deadline.cancel(false);
        }
    }

    @Override
    public void close() {
        client.close(CloseMode.IMMEDIATE);
    }
}
