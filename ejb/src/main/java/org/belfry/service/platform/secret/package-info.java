/** Secrets inside stored JSON: encrypted at rest, masked in replies. */
package org.belfry.service.platform.secret;
