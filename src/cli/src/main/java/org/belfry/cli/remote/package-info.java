/** What the client commands share: their options, and the connection to the server. */
package org.belfry.cli.remote;
