/** What release 1.0.0 promised: programs written against it keep working, and what it stored opens whole. */
package org.belfry.acceptance.upgrade;
