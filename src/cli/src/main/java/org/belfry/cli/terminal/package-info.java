/** What the client commands print: tables for people, JSON for scripts, and with users' text escaped in both. */
package org.belfry.cli.terminal;
