package org.belfry;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import jakarta.jms.Message;
import jakarta.jms.TextMessage;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The API on the class path of a program outside any server: Jackson, and of Jakarta EE at most the JMS API. */
class PlainClassPathTest {
    private static final String JSON = """
            {"id": "k-1", "type": "CREATE", "group": "all", "globalInstanceId": "e1", "revision": 1,
             "time": "2026-03-04T05:06:07Z", "event": {"severity": 50, "data": {"mount": "/var"}}}""";

    record Disk(String mount) {}

    public static final class WithJms implements Callable<String> {
        @Override
        public String call() {
            Message message = (Message) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {TextMessage.class}, (self, method, arguments) -> JSON);
            NotificationHelper helper = NotificationHelperFactory.create();
            helper.setEventSelector("@severity > 30");
            CommonBaseEvent event = helper.getEventNotifications(message)[0].getEvent();
            return event.getData(Disk.class).mount();
        }
    }

    public static final class WithoutJms implements Callable<String> {
        @Override
        public String call() {
            CommonBaseEvent event = EventNotification.fromJson(JSON).getEvent();
            return event.getData(Disk.class).mount();
        }
    }

    @Test
    void theHelperNeedsOnlyJacksonAndJms() throws Exception {
        assertThat(run(WithJms.class, true)).isEqualTo("/var");
    }

    @Test
    void readingJsonNeedsOnlyJackson() throws Exception {
        assertThat(run(WithoutJms.class, false)).isEqualTo("/var");
    }

    private static Object run(Class<? extends Callable<String>> program, boolean jms) throws Exception {
        URL[] path = Stream.of(program, EventSink.class, JsonNode.class, JsonParser.class, JsonIgnore.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                return jms && name.startsWith("jakarta.jms.") ? Class.forName(name) : super.findClass(name);
            }
        }) {
            return ((Callable<?>)
                            loader.loadClass(program.getName()).getConstructor().newInstance())
                    .call();
        }
    }
}
