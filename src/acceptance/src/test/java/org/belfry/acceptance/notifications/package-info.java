/** The main job: a change is committed, and its consumers hear of it. */
package org.belfry.acceptance.notifications;
