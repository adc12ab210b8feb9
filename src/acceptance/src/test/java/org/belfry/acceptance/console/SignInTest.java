package org.belfry.acceptance.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import org.belfry.acceptance.harness.Api;
import org.junit.jupiter.api.Test;

class SignInTest extends InBrowser {
    @Test
    void aSessionSurvivesAReloadAndEndsWithSigningOut() {
        tab.enter("Token", "wrong");
        tab.sees("[role=alert]", "The token is unknown, expired or revoked");

        tab.signIn(owner);
        tab.open("jobs", "Jobs");
        tab.reload();
        tab.isAt("Jobs");

        tab.click("Sign out");
        tab.isAt("Sign in to Belfry");
        assertThat(tab.script("return sessionStorage.length + localStorage.length + document.cookie.length"))
                .isEqualTo(0L);
    }

    @Test
    void aConsumerIsShownOnlyWhatItMayDo() {
        owner.group("alarms", "@severity >= 50");
        String id = owner.publish("{\"extensionName\": \"DiskFull\"}");
        tab.signIn(owner.as("consumer"));

        assertThat(tab.texts("nav a")).containsExactly("Overview", "Events", "Groups", "Definitions");
        tab.open("groups/alarms", "alarms");
        assertThat(tab.texts("main .button, main form")).isEmpty();
        tab.open("events/" + id, "DiskFull");
        assertThat(tab.texts("main .button")).isEmpty();
        tab.open("tokens", "Tokens");
        tab.sees(".empty", "needs the role admin");
    }

    @Test
    void aTokenIsShownOnceAndItsRevocationEndsItsSession() {
        tab.signIn(owner);
        tab.open("tokens", "Tokens");
        tab.click("New token");
        tab.type("Name", "night-shift");
        assertThat(tab.texts("dialog .check")).noneMatch(role -> role.startsWith("superadmin"));
        tab.click("admin");
        tab.choose("Expires", "In 30 days");
        tab.click("Create token");
        tab.sees("dialog", "The token night-shift is ready");
        Api issued = owner.withToken(tab.valueOf("Token"));
        tab.click("Done");
        assertThat(owner.get("tokens").each("/expiresAt").get(1)).matches("\\d{4}-.*");

        tab.click("Sign out");
        tab.signIn(issued);
        tab.click("Revoke night-shift");
        tab.click("Revoke token");

        eventually(() -> issued.get("tokens/current").problem(401));
        tab.open("overview", "Sign in to Belfry");
        tab.sees(".notice", "revoked");
    }
}
