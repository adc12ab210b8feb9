/** Delivers the messages of listener ports and service queues to MDBs: in parallel, yet in order per message group. */
package org.belfry.adapter.listener;
