/** The REST API. Resources unwrap a request and call the service. Each package below has routes, or code that they share. */
package org.belfry.web;
