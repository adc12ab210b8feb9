/** Runs the examples of the README and the manual, and checks their links and quoted messages. */
package org.belfry.acceptance.manual;
