/** An application's transaction inserts an order and publishes an event, and a consumer gets it from a persistent queue. */
package org.belfry.bench.outbox;
