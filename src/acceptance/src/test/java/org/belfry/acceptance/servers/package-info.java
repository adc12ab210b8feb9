/** MDBs in other application servers, which consume from a Belfry that runs apart. */
package org.belfry.acceptance.servers;
