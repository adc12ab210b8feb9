/** Shell hooks: scripts from one directory, run without a shell. */
package org.belfry.service.delivery.shell;
