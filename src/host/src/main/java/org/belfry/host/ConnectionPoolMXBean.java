package org.belfry.host;

/** The pool behind {@code jdbc/belfry}, in JMX as {@code org.belfry:type=ConnectionPool}. The metrics read it there. */
public interface ConnectionPoolMXBean {
    int getInUse();

    int getIdle();

    int getMax();
}
