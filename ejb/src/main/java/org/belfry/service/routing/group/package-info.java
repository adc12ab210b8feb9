/** Event groups: named selectors. */
package org.belfry.service.routing.group;
