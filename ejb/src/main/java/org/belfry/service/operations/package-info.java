/** What operators see and use: monitors, status, traces, the audit trail and bundles. */
package org.belfry.service.operations;
