/** An owner's groups, subscriptions and definitions as one versioned bundle. */
package org.belfry.service.operations.bundle;
