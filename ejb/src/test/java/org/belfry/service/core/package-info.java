/** The store, sequencer, dispatcher and reconciler together, on PostgreSQL alone and one step at a time. */
package org.belfry.service.core;
