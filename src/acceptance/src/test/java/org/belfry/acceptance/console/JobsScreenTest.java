package org.belfry.acceptance.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import java.util.Map;
import org.junit.jupiter.api.Test;

class JobsScreenTest extends InBrowser {
    @Test
    void anExportIsStartedAndDownloaded() {
        owner.publish(Map.of("severity", 60, "msg", "worth keeping"));
        tab.signIn(owner);
        tab.open("jobs", "Jobs");
        tab.sees(".empty", "No jobs yet");

        tab.click("Start a job");
        tab.type("Selector", "@severity = 60");
        tab.click("Start");
        tab.sees("tbody tr", "Export", "@severity = 60", "Finished", "1 event");
        tab.click("Download");

        String file = "belfry-" + owner.get("jobs").text("/items/0/id") + ".ndjson";
        eventually(() -> assertThat(tab.downloads().resolve(file)).content().contains("worth keeping"));

        owner.post("jobs", Map.of("type", "export", "parameters", Map.of("selector", "@severity = 30")))
                .expect(202);
        tab.sees("tbody tr:first-child", "@severity = 30");
        tab.click("Requested");
        tab.sees("tbody tr:first-child", "@severity = 60");
        tab.type("Search jobs", "purge");
        tab.sees(".empty", "No job matches");
    }

    @Test
    void aPurgeSaysWhatItWillRemoveShowsProgressAndIsCanceled() throws Exception {
        owner.publish(Map.of("severity", 60));
        tab.signIn(owner);
        tab.open("jobs", "Jobs");
        tab.click("Start a job");
        tab.choose("Type", "Purge");
        tab.type("Selector", "@severity = 60");
        tab.click("Start");
        tab.sees("dialog", "removes 1 event.");

        // The job runs for as long as its event is locked.
        try (AutoCloseable lock = server.lock(
                "select from belfry_event where owner = '" + owner.key() + "' and severity = 60 for update")) {
            tab.click("Purge");
            tab.sees("tbody tr:has(progress)", "Purge", "Running");
            tab.click("Cancel");
            tab.sees("tbody tr", "Purge", "Canceled");
        }
    }
}
