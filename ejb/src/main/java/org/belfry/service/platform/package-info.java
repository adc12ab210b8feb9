/** What every area builds on: the database, threads, text and secrets. */
package org.belfry.service.platform;
