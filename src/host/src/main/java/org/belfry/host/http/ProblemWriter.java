package org.belfry.host.http;

import org.glassfish.grizzly.Connection;
import org.glassfish.grizzly.Grizzly;
import org.glassfish.grizzly.attributes.Attribute;
import org.glassfish.grizzly.filterchain.BaseFilter;
import org.glassfish.grizzly.filterchain.FilterChainContext;
import org.glassfish.grizzly.filterchain.NextAction;
import org.glassfish.grizzly.memory.Buffers;

/** Sends a problem document in place of the empty 400 that the codec writes before it closes a connection. */
final class ProblemWriter extends BaseFilter {
    private final Attribute<Refusal> pending =
            Grizzly.DEFAULT_ATTRIBUTE_BUILDER.createAttribute(ProblemWriter.class.getName());

    void replaceNextWrite(Connection<?> connection, Refusal refusal) {
        pending.set(connection, refusal);
    }

    @Override
    public NextAction handleWrite(FilterChainContext context) {
        if (pending.isSet(context.getConnection())) {
            Refusal refusal = pending.remove(context.getConnection());
            context.setMessage(Buffers.wrap(context.getMemoryManager(), refusal.response()));
        }
        return context.getInvokeAction();
    }
}
