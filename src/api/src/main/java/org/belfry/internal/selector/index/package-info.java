/** The parts of the selector index: reading the tested values of an event, and finding the conditions that they may satisfy. */
package org.belfry.internal.selector.index;
