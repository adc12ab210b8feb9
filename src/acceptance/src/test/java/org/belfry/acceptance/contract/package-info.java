/** One suite that the server and the Belfry in memory must both pass. */
package org.belfry.acceptance.contract;
