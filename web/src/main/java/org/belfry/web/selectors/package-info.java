/** The warnings about selectors that replies carry. */
package org.belfry.web.selectors;
