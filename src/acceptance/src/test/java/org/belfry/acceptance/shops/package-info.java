/** The two example shops, as Maven builds them. */
package org.belfry.acceptance.shops;
