/** How long an administrator's work takes. */
package org.belfry.bench.admin;
