/** Purges, and the kinds of job: purge, export, replay, backfill and retention. */
package org.belfry.service.jobs.types;
