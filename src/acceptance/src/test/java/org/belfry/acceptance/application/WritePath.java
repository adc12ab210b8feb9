package org.belfry.acceptance.application;

/** How a change reaches Belfry. */
public enum WritePath {
    REST,
    /** By the EJBs, in the application's transaction. */
    BEANS,
    /** The same, with a row in the application's own database: a two-phase commit over two databases. */
    BEANS_AND_DATABASE,
    /** A JMS message and a row in the application's database: a two-phase commit with the broker. It only creates. */
    INBOX_AND_DATABASE;

    public boolean books() {
        return this == BEANS_AND_DATABASE || this == INBOX_AND_DATABASE;
    }
}
