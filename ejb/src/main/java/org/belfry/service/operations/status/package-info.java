/** How an owner stands: its rates, its backlog, and each subscription's. */
package org.belfry.service.operations.status;
