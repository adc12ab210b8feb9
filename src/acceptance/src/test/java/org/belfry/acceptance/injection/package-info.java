/** How applications in the server get Belfry's API. */
package org.belfry.acceptance.injection;
