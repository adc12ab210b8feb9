/** The commands that administer a running server. */
package org.belfry.cli.admin;
