/** A shop in Belfry's server. {@link Orders} publishes, and {@link PickingListUpdater} keeps a projection. */
package org.belfry.example.shop;
