/** Finds the mistakes in a selector, and the spelling that was meant. Nothing here changes what a selector matches. */
package org.belfry.internal.selector.lint;
