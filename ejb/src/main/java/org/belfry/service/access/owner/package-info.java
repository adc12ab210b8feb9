/** Owners: the tenants to which everything else belongs. */
package org.belfry.service.access.owner;
