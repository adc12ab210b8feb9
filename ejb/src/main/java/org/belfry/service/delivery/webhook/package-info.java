/** Webhooks: notifications as signed HTTP requests. */
package org.belfry.service.delivery.webhook;
