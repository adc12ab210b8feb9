package org.belfry.acceptance.consumers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import jakarta.jms.JMSContext;
import java.util.Collections;
import java.util.Map;
import org.belfry.acceptance.harness.Api;
import org.belfry.acceptance.harness.Server;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class WorkManagerTest {
    private static final String SUBSCRIPTION = "subscriptions/" + StuckListener.NAME;

    private final Server server = Server.shared();
    private final Api admin = server.admin();

    @Test
    void anMdbThatKeepsManyThreadsLeavesSomeForTheInbox() {
        admin.publish(Map.of("globalInstanceId", StuckListener.NAME));
        server.deploy(ShrinkWrap.create(JavaArchive.class, "stuck.jar").addClass(StuckListener.class));
        try (JMSContext jms = server.jms()) {
            admin.post("events", Collections.nCopies(StuckListener.THREADS, Map.of("extensionName", "Stuck")))
                    .ok();
            eventually(() -> assertThat(waiting()).isEqualTo(StuckListener.THREADS));

            String id = Server.uniqueName("inbox");
            jms.createProducer().send(jms.createQueue("belfry.inbox"), "{\"globalInstanceId\": \"" + id + "\"}");
            eventually(() -> admin.get("events/" + id).ok());

            admin.delete("events/" + StuckListener.NAME).ok();
            eventually(() -> assertThat(waiting()).isZero());
            assertThat(admin.get(SUBSCRIPTION + "/deliveries?state=dead").items())
                    .isEmpty();
        } finally {
            admin.delete("events/" + StuckListener.NAME);
            server.undeploy("stuck.jar");
            admin.delete(SUBSCRIPTION);
        }
    }

    private int waiting() {
        return admin.all(SUBSCRIPTION + "/deliveries?state=pending").size();
    }
}
