/** Runs the forwarder of an application's outbox as a program of its own. */
package org.belfry.cli.forward;
