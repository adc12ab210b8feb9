/** The files in src/deploy, each run by the real program that it is for. */
package org.belfry.acceptance.deploy;
