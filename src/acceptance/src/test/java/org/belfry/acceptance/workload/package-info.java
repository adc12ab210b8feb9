/** Puts servers under a random load of changes, and judges from outside whether the promise was kept. */
package org.belfry.acceptance.workload;
