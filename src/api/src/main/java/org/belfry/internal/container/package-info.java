/** What a Jakarta EE server runs for each application that sees this jar. */
package org.belfry.internal.container;
