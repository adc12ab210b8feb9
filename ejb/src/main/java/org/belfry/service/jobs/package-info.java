/** Long work that any node may run: the engine, schedules, and the types of job. */
package org.belfry.service.jobs;
