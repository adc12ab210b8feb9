package org.belfry.acceptance.shops;

import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Server;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("payara") // Its persistence.xml names the data source as Payara does.
class JakartaShopTest {
    private final Server server = Server.shared();

    @AfterEach
    void undeploy() {
        server.undeploy("shop.war");
        server.admin().delete("subscriptions/picking-list");
        server.admin().delete("groups/orders");
        server.sql("drop table if exists shop_order, shop_picking_list");
    }

    @Test
    void thePickingListFollowsCommittedOrders() {
        server.deploy(Checkout.ROOT.resolve("src/shop-jakarta/target/shop.war"));

        new Customer(server.anonymous()).checkAnOrdersLife(server.admin());
    }
}
