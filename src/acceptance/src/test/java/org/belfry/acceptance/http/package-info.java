/** HTTP as ordinary clients speak it. */
package org.belfry.acceptance.http;
