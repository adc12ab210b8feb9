/** Audit logs: a line of JSON for each notification, in rotated files. */
package org.belfry.service.delivery.logfile;
