/** Long work that is stored, queued at the broker and run by any node. What each kind does is a {@code JobType}. */
package org.belfry.service.jobs.engine;
