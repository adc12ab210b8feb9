/** Metrics for Prometheus. */
package org.belfry.web.metrics;
