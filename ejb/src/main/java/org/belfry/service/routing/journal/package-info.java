/**
 * The record of every change, from which all notifications are derived.
 *
 * <p>A transaction writes its changes to the {@link org.belfry.service.routing.journal.Outbox}. Transactions commit in any
 * order, so the {@link org.belfry.service.routing.journal.Sequencer} gives changes their positions afterwards: 1, 2, 3 for each
 * owner, with no gaps, and a reader's cursor can never be overtaken. A {@link org.belfry.service.routing.journal.View} turns the
 * entries into one group's or subscription's notifications.
 */
package org.belfry.service.routing.journal;
