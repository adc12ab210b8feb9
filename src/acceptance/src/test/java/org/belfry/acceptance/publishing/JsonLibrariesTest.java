package org.belfry.acceptance.publishing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.belfry.acceptance.harness.Waiting.eventually;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ejb.EJB;
import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbTransient;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.belfry.AuditEvents;
import org.belfry.CommonBaseEvent;
import org.belfry.EventAccess;
import org.belfry.EventSink;
import org.belfry.acceptance.harness.Server;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.container.test.api.RunAsClient;
import org.jboss.arquillian.junit5.container.annotation.ArquillianTest;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.EmptyAsset;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Event data from an application that bundles its own Jackson, and uses Jakarta's JSON types and annotations. */
@ArquillianTest
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class JsonLibrariesTest {
    @Retention(RetentionPolicy.RUNTIME)
    @JacksonAnnotationsInside
    @JsonIgnore
    @interface Secret {}

    @JsonIgnoreProperties("pin")
    record Login(
            @JsonProperty("user_name") String userName,
            @JsonIgnore String password,

            @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
            String token,

            @Secret String answer,
            @JsonbTransient String key,
            String pin) {}

    static class Account {
        @JsonbProperty("account_id")
        public int id = 7;

        @JsonbTransient
        private final String password = "hush";

        public String getPassword() {
            return password;
        }
    }

    @EJB(lookup = EventSink.JNDI_NAME)
    EventSink sink;

    @EJB(lookup = EventAccess.JNDI_NAME)
    EventAccess access;

    @Deployment
    static WebArchive application() throws URISyntaxException {
        WebArchive war = ShrinkWrap.create(WebArchive.class, "json-libraries.war")
                .addAsWebInfResource(EmptyAsset.INSTANCE, "beans.xml")
                .addAsWebInfResource(
                        new StringAsset("<payara-web-app><class-loader delegate=\"false\"/></payara-web-app>"),
                        "payara-web.xml")
                .addAsWebInfResource(new StringAsset("""
                <jboss-deployment-structure><deployment>
                  <exclude-subsystems><subsystem name="jaxrs"/></exclude-subsystems>
                </deployment></jboss-deployment-structure>"""), "jboss-deployment-structure.xml");
        for (Class<?> part : List.of(JsonIgnore.class, JsonGenerator.class, JsonNode.class)) {
            war.addAsLibrary(Path.of(part.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toFile());
        }
        return war;
    }

    @Test
    void whatIsMarkedAsSecretIsNotStored() throws ClassNotFoundException {
        assertThat(Class.forName(JsonIgnore.class.getName(), false, CommonBaseEvent.class.getClassLoader()))
                .as("the server's own annotation")
                .isNotSameAs(JsonIgnore.class);
        Login login = new Login("ann", "hush", "hush", "hush", "hush", "hush");

        assertThat(stored(login).getDataJson()).isEqualTo("{\"user_name\":\"ann\"}");
        assertThat(stored(Map.of("logins", List.of(login))).getDataJson()).doesNotContain("hush");
        assertThat(AuditEvents.by("ann").created("login", "1", login).toJson()).doesNotContain("hush");
    }

    @Test
    void aRenamedComponentIsReadUnderBothNames() {
        for (String name : List.of("user_name", "userName")) {
            assertThat(stored(Map.of(name, "ann")).getData(Login.class).userName())
                    .isEqualTo("ann");
        }
    }

    @Test
    void jsonTreesAreStoredAsTheirValueAndComeBack() {
        JsonObject jakarta = Json.createObjectBuilder()
                .add("a", 1)
                .add("b", Json.createArrayBuilder().add("\"").add(true).addNull())
                .build();
        ObjectNode jackson = JsonNodeFactory.instance.objectNode().put("a", 1);

        assertThat(stored(List.of(jakarta, jackson, JsonValue.FALSE)).getDataJson())
                .isEqualTo("[{\"a\":1,\"b\":[\"\\\"\",true,null]},{\"a\":1},false]");
        assertThat(stored(jakarta).getData(JsonObject.class)).isEqualTo(jakarta);
        assertThat((Object) stored(jackson).getData(ObjectNode.class)).isEqualTo(jackson);
    }

    @Test
    @Order(1)
    void ofJsonBindingsAnnotationsOnlyTransientApplies() {
        assertThat(stored(new Account()).getDataJson()).isEqualTo("{\"id\":7}");
    }

    @Test
    @Order(2)
    @RunAsClient
    void andTheLogNamesTheOthers() {
        eventually(() -> assertThat(Server.shared().log())
                .containsOnlyOnce("ignores @JsonbProperty in " + Account.class.getName()));
    }

    private CommonBaseEvent stored(Object data) {
        String id = sink.publish(CommonBaseEvent.builder().data(data).build());
        CommonBaseEvent event = access.get(id).orElseThrow();
        access.remove(id);
        return event;
    }
}
