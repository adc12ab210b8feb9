/** Rules for the names, ids and JSON documents that every part of the service handles. */
package org.belfry.service.platform.text;
