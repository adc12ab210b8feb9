/** The broker that runs inside the server, with its redelivery and its partitions. */
package org.belfry.adapter.embedded;
