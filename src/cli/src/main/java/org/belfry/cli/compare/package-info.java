/** The commands that compare a server with a file: rules, snapshot and verify. */
package org.belfry.cli.compare;
