package org.belfry.settings;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The list of all settings. */
public final class Settings {
    private Settings() {}

    /** Every setting, topic by topic. */
    public static List<Setting<?>> all() {
        return Stream.of(
                        ServerSettings.class,
                        DatabaseSettings.class,
                        BrokerSettings.class,
                        SecuritySettings.class,
                        LimitSettings.class,
                        DeliverySettings.class,
                        RetentionSettings.class,
                        JobSettings.class,
                        MonitorSettings.class)
                .flatMap(topic -> Arrays.stream(topic.getFields()))
                .<Setting<?>>map(Settings::declaredBy)
                .toList();
    }

    private static Setting<?> declaredBy(Field constant) {
        try {
            return (Setting<?>) constant.get(null);
        } catch (IllegalAccessException e) {
            throw new LinkageError(constant + " is not readable", e);
        }
    }
}
