/** Checks on the source tree. */
package org.belfry.acceptance.tree;
