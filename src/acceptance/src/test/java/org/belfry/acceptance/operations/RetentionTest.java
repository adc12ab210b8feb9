package org.belfry.acceptance.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.util.List;
import java.util.Map;
import org.belfry.acceptance.harness.OnSharedServer;
import org.belfry.acceptance.harness.Receiver;
import org.junit.jupiter.api.Test;

/** Rows are aged by hand, to a day either side of their limit. The tests' servers keep dead letters for 30 days. */
class RetentionTest extends OnSharedServer {
    @Test
    void oldDeadLettersGo() {
        try (Receiver receiver = new Receiver()) {
            receiver.answer(500);
            Map<String, Object> target = Map.of("type", "webhook", "url", receiver.url("/"), "retries", List.of());
            owner.put("subscriptions/hook", Map.of("selector", "@priority", "target", target))
                    .ok();
            String old = owner.publish(Map.of("priority", 1));
            String young = owner.publish(Map.of("priority", 1));
            eventually(() -> assertThat(deadLetters()).hasSize(2));
            String age = "update belfry_delivery set finished_at = now() - make_interval(days => ?) where event_id = ?";
            server.sql(age, 31, old);
            server.sql(age, 29, young);

            runRetention();

            assertThat(deadLetters()).containsExactly(young);
        }
    }

    @Test
    void jobsThatEndedLongAgoGoWithTheirOutput() {
        String old = JobsTest.run(owner, "export", Map.of()).path("id").asText();
        String young = JobsTest.run(owner, "export", Map.of()).path("id").asText();
        String age = "update belfry_job set finished_at = now() - make_interval(days => ?) where id = ?";
        server.sql(age, 8, old);
        server.sql(age, 6, young);

        runRetention();

        assertThat(owner.get("jobs?type=export").each("/id")).containsExactly(young);
        assertThat(server.sql("select distinct job_id from belfry_job_output where job_id in (?, ?)", old, young))
                .containsExactly(young);
    }

    @Test
    void oldInboxReceiptsGo() {
        String old = owner.key() + " old";
        String young = owner.key() + " young";
        String insert =
                "insert into belfry_inbox_receipt values (convert_to(?, 'UTF8'), now() - make_interval(days => ?))";
        server.sql(insert, old, 8);
        server.sql(insert, young, 6);

        runRetention();

        assertThat(server.sql("select encode(digest, 'escape') from belfry_inbox_receipt"))
                .contains(young)
                .doesNotContain(old);
    }

    private void runRetention() {
        assertThat(JobsTest.run(owner.asSuperadmin(), "retention", Map.of())
                        .path("state")
                        .asText())
                .isEqualTo("finished");
    }

    private List<String> deadLetters() {
        return owner.get("subscriptions/hook/deliveries?state=dead").each("/globalInstanceId");
    }
}
