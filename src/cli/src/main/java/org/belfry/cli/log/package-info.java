/** Where the output of a running node goes, as text or as JSON. */
package org.belfry.cli.log;
