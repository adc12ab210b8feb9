/** Cron schedules that start jobs, once across a cluster. */
package org.belfry.service.jobs.schedule;
