/** {@code belfry demo}: the example application on a temporary server. */
package org.belfry.cli.demo;
