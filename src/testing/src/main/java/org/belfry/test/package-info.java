/** Belfry for an application's unit tests. Start at {@link org.belfry.test.InMemoryBelfry}. */
package org.belfry.test;
