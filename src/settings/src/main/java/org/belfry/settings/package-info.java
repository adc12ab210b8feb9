/** Every {@code belfry.} key with its type, default and meaning, in one class for each topic. */
package org.belfry.settings;
