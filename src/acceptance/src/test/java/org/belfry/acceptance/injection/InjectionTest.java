package org.belfry.acceptance.injection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.belfry.acceptance.harness.Checkout;
import org.belfry.acceptance.harness.Server;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.EmptyAsset;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InjectionTest {
    private final Server server = Server.shared();

    @Test
    void anApplicationInjectsTheApiEvenIfItBundlesTheJar() {
        assertThat(use(bundling("bundled.war").addClass(InjectedServlet.class)))
                .isEqualTo("injected, defined: false, other selector: null");
    }

    @Test
    void anApplicationsOwnBeanIsUsedInstead() {
        assertThat(use(ShrinkWrap.create(WebArchive.class, "own-bean.war")
                        .addClasses(InjectedServlet.class, OwnProducer.class)))
                .isEqualTo("injected, defined: false, other selector: @msg = 'own'");
    }

    @Tag("payara")
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBundledJarThatHidesTheServersFailsWithAdvice(boolean cdi) {
        WebArchive war = bundling("hiding.war")
                .addAsWebInfResource(
                        new StringAsset("<payara-web-app><class-loader delegate=\"false\"/></payara-web-app>"),
                        "payara-web.xml");
        if (cdi) {
            war.addClass(InjectedServlet.class);
        } else {
            war.delete("WEB-INF/beans.xml");
        }

        assertThatThrownBy(() -> server.deploy(war)).hasMessageContainingAll("own copy of belfry-api", "'provided'");
    }

    private static WebArchive bundling(String name) {
        return ShrinkWrap.create(WebArchive.class, name)
                .addAsWebInfResource(EmptyAsset.INSTANCE, "beans.xml")
                .addAsLibraries(Checkout.HOME
                        .resolve("lib/server")
                        .toFile()
                        .listFiles(file -> file.getName().startsWith("belfry-api-")));
    }

    private String use(WebArchive war) {
        server.deploy(war);
        try {
            return server.anonymous()
                    .get("/" + war.getName().replace(".war", "/use"))
                    .ok()
                    .body();
        } finally {
            server.undeploy(war.getName());
        }
    }
}
