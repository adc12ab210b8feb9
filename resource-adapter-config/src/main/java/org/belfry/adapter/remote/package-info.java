/** Lets MDBs in a server without the service reach it through the broker. */
package org.belfry.adapter.remote;
