package org.belfry.adapter.tenant;

import java.util.List;
import java.util.Map;
import javax.transaction.xa.XAException;
import javax.transaction.xa.Xid;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.exception.ActiveMQXAException;
import org.apache.activemq.artemis.core.persistence.OperationContext;
import org.apache.activemq.artemis.core.postoffice.RoutingStatus;
import org.apache.activemq.artemis.core.protocol.stomp.StompConnection;
import org.apache.activemq.artemis.core.server.QueueQueryResult;
import org.apache.activemq.artemis.core.server.RoutingContext;
import org.apache.activemq.artemis.core.server.impl.ServerSessionImpl;
import org.apache.activemq.artemis.core.transaction.Transaction;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.apache.activemq.artemis.spi.core.protocol.SessionCallback;
import org.belfry.internal.link.Addresses;
import org.jspecify.annotations.Nullable;

/**
 * A token holder's session. Artemis's permissions alone would keep owners out of each other's queues, but it answers
 * whether a queue exists, and how full it is, without asking them. So names are confined before they are looked up.
 */
final class TenantSession extends ServerSessionImpl {
    record Login(
            String session,
            @Nullable String user,
            @Nullable String token,
            TenantNamespace namespace,
            RemotingConnection connection) {
        @Override
        public String toString() {
            return "a client of " + namespace.owner();
        }
    }

    record Options(
            int largeMessageSize,
            boolean autoCommitSends,
            boolean autoCommitAcks,
            boolean preAcknowledge,
            boolean xa,
            @Nullable String defaultAddress,
            boolean legacyProducer) {}

    private final TenantServer tenants;
    private final TenantNamespace namespace;
    private final InboxAdmission admission;

    TenantSession(
            TenantServer server,
            Login login,
            Options options,
            SessionCallback callback,
            OperationContext context,
            InboxAdmission admission)
            throws Exception {
        super(
                login.session(),
                login.user(),
                login.token(),
                login.namespace().owner(),
                options.largeMessageSize(),
                options.autoCommitSends(),
                options.autoCommitAcks(),
                options.preAcknowledge(),
                false,
                options.xa(),
                login.connection(),
                server,
                SimpleString.of(options.defaultAddress()),
                callback,
                context,
                Map.of(),
                null,
                options.legacyProducer());
        this.tenants = server;
        this.namespace = login.namespace();
        this.admission = admission;
        // STOMP looks a durable subscription up without the session, under a name that starts with the client's id.
        if (login.connection() instanceof StompConnection stomp && stomp.getClientID() != null) {
            stomp.setClientID(namespace.resolveSubscriber(stomp.getClientID()));
        }
    }

    /** Every protocol passes the names that a client gives through here. */
    @Override
    public @Nullable SimpleString removePrefix(@Nullable SimpleString name) {
        return name == null ? null : SimpleString.of(namespace.resolve(name.toString()));
    }

    @Override
    public void createSharedQueue(QueueConfiguration queue) throws Exception {
        super.createSharedQueue(queue.setName(removePrefix(queue.getName())));
    }

    /** How full the inbox is would tell what other owners are doing. */
    @Override
    public QueueQueryResult executeQueueQuery(SimpleString name) throws Exception {
        QueueQueryResult found = super.executeQueueQuery(name);
        if (!found.isExists() || !found.getName().toString().equals(Addresses.INBOX)) {
            return found;
        }
        QueueConfiguration inbox = server.locateQueue(Addresses.INBOX).getQueueConfiguration();
        return new QueueQueryResult(inbox, 0, 0, false, true, found.getDefaultConsumerWindowSize());
    }

    @Override
    public synchronized RoutingStatus send(
            @Nullable Transaction transaction,
            @Nullable SimpleString address,
            @Nullable RoutingType routing,
            Message message,
            boolean direct,
            String sender,
            boolean noAutoCreate,
            RoutingContext context)
            throws Exception {
        Message stamped = admission.accept(message, namespace.owner(), transaction);
        return super.send(transaction, address, routing, stamped, direct, sender, noAutoCreate, context);
    }

    @Override
    public boolean addUniqueMetaData(String key, String value) throws Exception {
        if (tenants.isTaken(this, key, value)) {
            return false;
        }
        addMetaData(key, value);
        return true;
    }

    /** The broker has one list of prepared transactions, so token holders neither add to it nor see it. */
    @Override
    public synchronized void xaPrepare(Xid xid) throws ActiveMQXAException {
        throw new ActiveMQXAException(XAException.XAER_RMERR, "A token cannot use two-phase commit");
    }

    @Override
    public List<Xid> xaGetInDoubtXids() {
        return List.of();
    }
}
