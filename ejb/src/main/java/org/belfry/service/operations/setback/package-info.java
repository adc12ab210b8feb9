/** Notices that the database was set back, by a restore or a failover, and says so. */
package org.belfry.service.operations.setback;
