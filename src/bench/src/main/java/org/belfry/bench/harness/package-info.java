/** A real Belfry server with the probe in it, and the clients that put it under load. */
package org.belfry.bench.harness;
