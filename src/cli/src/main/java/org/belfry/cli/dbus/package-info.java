/** Shows a server's status on D-Bus. */
package org.belfry.cli.dbus;
