/** An owner's status. */
package org.belfry.web.status;
