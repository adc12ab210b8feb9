/** Entity tags, If-Match and If-None-Match. */
package org.belfry.web.conditions;
