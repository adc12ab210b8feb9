/** Changes groups and subscriptions at an exact place in the journal, with the notifications that the change implies. */
package org.belfry.service.routing.reconcile;
