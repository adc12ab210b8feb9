/** Lets every node keep the rules that each publish needs in memory, without ever applying ones that are out of date. */
package org.belfry.service.events.rulecache;
