package org.belfry.adapter.tenant;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.activemq.artemis.api.core.ActiveMQSecurityException;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.persistence.OperationContext;
import org.apache.activemq.artemis.core.server.ServerSession;
import org.apache.activemq.artemis.core.server.impl.ActiveMQServerImpl;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.apache.activemq.artemis.spi.core.protocol.SessionCallback;
import org.apache.activemq.artemis.spi.core.security.jaas.NoCacheLoginException;
import org.belfry.adapter.config.BrokerConfig;
import org.jspecify.annotations.Nullable;

/** An Artemis that gives everyone but its own user a {@link TenantSession}, whatever the protocol. */
public class TenantServer extends ActiveMQServerImpl {
    private static final Logger LOG = Logger.getLogger(TenantServer.class.getName());

    /** How long the result of a password check is cached. */
    private static final long TRUSTED_MILLIS = 2000;

    private final Map<String, TenantSession> tenants = new ConcurrentHashMap<>();
    private final InboxAdmission admission;

    protected TenantServer(Configuration configuration, BrokerConfig config) {
        super(
                configuration
                        .setSecurityInvalidationInterval(TRUSTED_MILLIS)
                        .setAuthorizationCacheSize(0), // Its key is the user name, which token holders choose freely.
                null,
                new Logins(config.user(), config.password()));
        admission = new InboxAdmission(config.limits().requestSize());
    }

    @Override
    public ServerSession createSession(
            String name,
            @Nullable String user,
            @Nullable String password,
            int largeMessageSize,
            RemotingConnection connection,
            boolean autoCommitSends,
            boolean autoCommitAcks,
            boolean preAcknowledge,
            boolean xa,
            @Nullable String defaultAddress,
            SessionCallback callback,
            boolean autoCreateQueues,
            OperationContext context,
            Map<SimpleString, RoutingType> prefixes,
            String domain,
            @Nullable String validatedUser,
            boolean legacyProducer)
            throws Exception {
        if (getSecurityManager().validateUser(user, password)) {
            ServerSession session = super.createSession(
                    name,
                    user,
                    password,
                    largeMessageSize,
                    connection,
                    autoCommitSends,
                    autoCommitAcks,
                    preAcknowledge,
                    xa,
                    defaultAddress,
                    callback,
                    autoCreateQueues,
                    context,
                    prefixes,
                    domain,
                    validatedUser,
                    legacyProducer);
            session.disableSecurity(); // It may do anything, so checking each message would only cost time.
            return session;
        }
        TenantNamespace namespace = new TenantNamespace(validateUser(user, password, connection, domain));
        var login = new TenantSession.Login(name, user, password, namespace, connection);
        var options = new TenantSession.Options(
                largeMessageSize, autoCommitSends, autoCommitAcks, preAcknowledge, xa, defaultAddress, legacyProducer);
        return admit(new TenantSession(this, login, options, callback, context, admission));
    }

    private ServerSession admit(TenantSession session) {
        RemotingConnection connection = session.getRemotingConnection();
        tenants.put(session.getName(), session);
        connection.addFailureListener(session);
        if (connection.isDestroyed()) {
            session.close(true);
        }
        return session;
    }

    /** Whether a client of the same owner, on another connection, holds this value, such as a JMS client id. */
    boolean isTaken(TenantSession asker, String key, String value) {
        return tenants.values().stream()
                .anyMatch(other -> !other.equals(asker)
                        && other.getValidatedUser().equals(asker.getValidatedUser())
                        && value.equals(other.getMetaData(key)));
    }

    @Override
    public void removeSession(String name) throws Exception {
        if (tenants.remove(name) == null) {
            super.removeSession(name);
        }
    }

    /** Ends the connections whose tokens were revoked or have expired. A consumer is not checked otherwise. */
    public void disconnectRevoked() {
        try {
            for (TenantSession session : tenants.values()) {
                if (Logins.holderOf(session.getPassword()).isEmpty()) {
                    session.getRemotingConnection().fail(new ActiveMQSecurityException("The token is no longer valid"));
                }
            }
        } catch (NoCacheLoginException e) {
            LOG.log(Level.FINE, "Clients stay connected until their tokens can be checked", e);
        }
    }
}
