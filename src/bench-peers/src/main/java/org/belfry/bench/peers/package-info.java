/** The same small shop built on each outbox tool. Each runs in a JVM of its own, with its own PostgreSQL. */
package org.belfry.bench.peers;
