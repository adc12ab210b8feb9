/** Runs the adapter's tasks on the threads of the server. */
package org.belfry.adapter.work;
