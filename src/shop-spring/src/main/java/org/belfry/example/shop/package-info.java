/** A shop with its own database. {@link Orders} publishes, and {@link PickingList} keeps a projection. */
package org.belfry.example.shop;
