package org.belfry.settings;

/** The limits on input. */
public final class LimitSettings {
    public static final Setting<Long> EVENT_SIZE = Setting.size("limit.event-size", "1MiB", "The largest event.");
    public static final Setting<Long> REQUEST_SIZE =
            Setting.size("limit.request-size", "32MiB", "The largest request body or inbox message.");
    public static final Setting<Integer> REQUEST_EVENTS =
            Setting.count("limit.request-events", "10000", "The most events in one request.");
    public static final Setting<Integer> NESTING =
            Setting.count("limit.nesting", "64", "The deepest nesting of objects, arrays or elements in an event.");
    public static final Setting<Long> SELECTOR_SIZE =
            Setting.size("limit.selector-size", "8KiB", "The longest selector.");
    public static final Setting<Integer> BACKLOG = Setting.count(
            "limit.backlog",
            "1000000",
            "How many of an owner's changes may be unsent before publishing is refused, measured twice a second. Also the"
                    + " most pending deliveries of a subscription; the rest wait in the journal.");
    public static final Setting<Integer> READERS = Setting.count(
            "limit.readers", "200", "How many streams and waiting long polls one owner may have on a node.");

    private LimitSettings() {}
}
