/** Filters for Grizzly, Payara's HTTP server. They act before a request reaches any servlet. */
package org.belfry.host.http;
