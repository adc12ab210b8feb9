/** What all commands share: the installation, the data directory, and error reporting. */
package org.belfry.cli.home;
