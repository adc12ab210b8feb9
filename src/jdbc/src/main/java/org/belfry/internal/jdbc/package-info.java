/** The parts of the forwarder. They may change in any release. */
package org.belfry.internal.jdbc;
