/** Handlebars templates over a notification, which see its JSON and nothing else of the server. */
package org.belfry.service.delivery.template;
