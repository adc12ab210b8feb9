/** The trail of administrative changes, kept as events. */
package org.belfry.service.operations.audit;
