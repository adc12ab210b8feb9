/**
 * What applications in Belfry's server program against.
 *
 * <ul>
 *   <li>To publish, build a {@link org.belfry.CommonBaseEvent} and give it to the {@link org.belfry.EventSink}.
 *   <li>To query, update and remove events, use {@link org.belfry.EventAccess}.
 *   <li>To consume, turn an MDB's messages into notifications with a {@link org.belfry.NotificationHelper}.
 *   <li>To say what events must look like, use the {@link org.belfry.EventCatalog}.
 * </ul>
 *
 * <p>Belfry implements the interfaces, and later releases may add default methods to them. The packages under
 * {@code org.belfry.internal} may change in any release.
 */
package org.belfry;
