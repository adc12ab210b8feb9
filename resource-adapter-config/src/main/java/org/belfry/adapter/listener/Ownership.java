package org.belfry.adapter.listener;

/** A session's right to the messages that it has read. */
interface Ownership {
    /** Whether the session may begin further messages. */
    boolean isActive();

    /** Whether the broker still keeps the messages for this session. In doubt it waits for the answer. */
    boolean confirm();
}
