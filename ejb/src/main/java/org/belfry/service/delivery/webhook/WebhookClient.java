package org.belfry.service.delivery.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import javax.net.ssl.SSLContext;
import org.apache.hc.client5.http.auth.CredentialsProvider;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpStatus;
import org.apache.hc.core5.http.Method;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.impl.io.HttpRequestExecutor;
import org.apache.hc.core5.http.io.HttpClientConnection;
import org.apache.hc.core5.http.io.HttpResponseInformationCallback;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.belfry.service.delivery.sender.LeaseCheck;
import org.belfry.service.delivery.sender.SenderThreads;
import org.jspecify.annotations.Nullable;

/**
 * One subscription's HTTP client. It has its own connections, so no other receiver can keep it waiting, and it uses
 * no redirect or cookie.
 */
final class WebhookClient implements AutoCloseable {
    private static final int LONGEST_REPLY = 64 * 1024;

    /**
     * A reply, of whose body only the start is kept.
     *
     * @param maybeFromProxy without a tunnel, a proxy's own error looks like a reply that it passes on
     */
    record Reply(int status, @Nullable String retryAfter, String body, boolean maybeFromProxy) {
        boolean isSuccess() {
            return status / 100 == 2;
        }
    }

    /** The request was written, and Belfry stopped waiting for the reply. */
    static final class UnansweredException extends IOException {
        private static final long serialVersionUID = 1L;

        UnansweredException(String message, Throwable cause) {
            super(message, cause);
        }
    }

    private final PoolingHttpClientConnectionManager connections;
    private final CloseableHttpClient client;
    private final Egress egress;
    private final Duration timeout;
    private final SenderThreads senderThreads;
    private volatile boolean closed;

    /** Without a TLS context, the JVM's roots are trusted and no certificate is shown. */
    WebhookClient(Egress egress, @Nullable SSLContext tls, Duration timeout, SenderThreads senderThreads) {
        this.egress = egress;
        this.timeout = timeout;
        this.senderThreads = senderThreads;
        connections = PoolingHttpClientConnectionManagerBuilder.create()
                .setDnsResolver(egress.resolver())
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
                        .build())
                .build();
        CredentialsProvider proxyCredentials = egress.proxyCredentials();
        client = HttpClients.custom()
                .setConnectionManager(connections)
                .setRequestExecutor(new Executor())
                .setRoutePlanner(egress.routePlanner())
                .setDefaultCredentialsProvider(proxyCredentials)
                .setDefaultRequestConfig(RequestConfig.custom()
                        .setAuthenticationEnabled(proxyCredentials != null)
                        .setTargetPreferredAuthSchemes(List.of())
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
    Reply exchange(WebhookRequest request, LeaseCheck lease) throws IOException {
        HttpUriRequestBase message = new HttpUriRequestBase(request.method(), request.url());
        request.headers().forEach(message::addHeader);
        if (!request.body().isEmpty()) {
            message.setEntity(new ByteArrayEntity(request.body().getBytes(UTF_8), null));
        }
        Exchange exchange = new Exchange(lease);
        Future<?> deadline = senderThreads.after(timeout, message::cancel);
        try {
            egress.check(message.getAuthority().getHostName());
            ClassicHttpResponse response = send(message, exchange);
            // A refused tunnel comes back as a response, which must not be taken for the receiver's.
            if (egress.hasProxy()
                    && (!exchange.written || response.getCode() == HttpStatus.SC_PROXY_AUTHENTICATION_REQUIRED)) {
                throw new IOException("the proxy answered " + response.getCode());
            }
            Header retryAfter = response.getFirstHeader("Retry-After");
            return new Reply(
                    response.getCode(),
                    retryAfter == null ? null : retryAfter.getValue(),
                    body(message, response),
                    egress.hasProxy() && "http".equalsIgnoreCase(request.url().getScheme()));
        } catch (IOException | IllegalStateException e) {
            boolean late = isTimeout(message, e);
            message.cancel();
            String why = e.getMessage() == null ? e.getClass().getSimpleName() : e.getMessage();
            if (egress.hasProxy() && e instanceof ConnectException) {
                why = "the proxy cannot be reached: " + why;
            }
            // Only the host is named: the rest of a URL is often a secret.
            String error =
                    request.url().getAuthority() + ": " + (late ? "no answer within the timeout of " + timeout : why);
            throw exchange.written && (late || closed) ? new UnansweredException(error, e) : new IOException(error, e);
        } finally {
            deadline.cancel(false);
        }
    }

    @Override
    public void close() {
        closed = true;
        client.close(CloseMode.IMMEDIATE);
    }

    /** A receiver may close an idle connection at any moment, so a failure on a reused one is tried again on a new one. */
    private ClassicHttpResponse send(HttpUriRequestBase message, Exchange exchange) throws IOException {
        try {
            return client.executeOpen(null, message, exchange.context());
        } catch (IOException e) {
            if (!exchange.reused || closed || isTimeout(message, e)) {
                throw e;
            }
            connections.closeIdle(TimeValue.ZERO_MILLISECONDS);
            return client.executeOpen(null, message, exchange.context());
        }
    }

    /** The start of the body. If the receiver cuts it off, the status still counts. */
    private String body(HttpUriRequestBase message, ClassicHttpResponse response) throws IOException {
        HttpEntity entity = response.getEntity();
        byte[] body = new byte[0];
        try {
            if (entity != null) {
                body = entity.getContent().readNBytes(LONGEST_REPLY);
            }
            if (body.length < LONGEST_REPLY) {
                response.close();
                return new String(body, UTF_8);
            }
        } catch (IOException e) {
            if (closed || isTimeout(message, e)) {
                throw e;
            }
        }
        // Closing would read the rest, in order to use the connection again.
        message.cancel();
        return new String(body, UTF_8);
    }

    private static boolean isTimeout(HttpUriRequestBase message, Exception e) {
        return message.isCancelled() || e instanceof InterruptedIOException;
    }

    /** The state of one exchange, which reaches the {@link Executor} through the library's context. */
    private static final class Exchange {
        private static final String ATTRIBUTE = "belfry.exchange";

        private final LeaseCheck lease;
        private boolean written;
        private boolean reused;
        private boolean newTunnel;

        Exchange(LeaseCheck lease) {
            this.lease = lease;
        }

        HttpContext context() {
            HttpContext context = HttpClientContext.create();
            context.setAttribute(ATTRIBUTE, this);
            return context;
        }
    }

    /** Checks the lease at the last moment: after the look-up, the connect and the TLS handshake. */
    private static final class Executor extends HttpRequestExecutor {
        @Override
        public ClassicHttpResponse execute(
                ClassicHttpRequest request,
                HttpClientConnection connection,
                @Nullable HttpResponseInformationCallback callback,
                HttpContext context)
                throws IOException, HttpException {
            Exchange exchange = (Exchange) context.getAttribute(Exchange.ATTRIBUTE);
            if (Method.CONNECT.isSame(request.getMethod())) {
                exchange.newTunnel = true;
            } else {
                exchange.reused =
                        !exchange.newTunnel && connection.getEndpointDetails().getRequestCount() > 0;
                exchange.lease.requireHeld();
                exchange.written = true;
            }
            return super.execute(request, connection, callback, context);
        }
    }
}
