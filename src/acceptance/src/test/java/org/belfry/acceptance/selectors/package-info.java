/** Mistakes in selectors, wherever one is given or stored. */
package org.belfry.acceptance.selectors;
