package org.belfry.cli.dbus;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.belfry.cli.home.Installation;
import org.freedesktop.dbus.errors.PropertyReadOnly;
import org.freedesktop.dbus.errors.UnknownInterface;
import org.freedesktop.dbus.errors.UnknownProperty;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.interfaces.Properties;
import org.freedesktop.dbus.messages.DBusSignal;
import org.freedesktop.dbus.types.Variant;

/** The object on the bus. It answers from the last summary, so no caller can put load on the server. */
final class StatusObject implements StatusInterface, Properties {
    private static final List<String> STANDARD_INTERFACES = List.of(
            "org.freedesktop.DBus.Introspectable", "org.freedesktop.DBus.Peer", "org.freedesktop.DBus.Properties");

    private volatile Summary summary;

    StatusObject(Summary summary) {
        this.summary = summary;
    }

    Summary summary() {
        return summary;
    }

    void set(Summary next) {
        summary = next;
    }

    /** The signals that announce a change. There are none if nothing differs. */
    static List<DBusSignal> signals(Summary before, Summary after) throws DBusException {
        List<DBusSignal> signals = new ArrayList<>();
        Map<String, Variant<?>> changed = new LinkedHashMap<>();
        if (before.health() != after.health()) {
            signals.add(new StatusChanged(PATH, after.health().code()));
            changed.put("Status", status(after));
        }
        if (!before.subscriptions().equals(after.subscriptions())) {
            changed.put("Subscriptions", subscriptions(after));
        }
        if (!changed.isEmpty()) {
            signals.add(new PropertiesChanged(PATH, NAME, changed, List.of()));
        }
        return signals;
    }

    @Override
    public String getObjectPath() {
        return PATH;
    }

    @Override
    public int checkStatus() {
        return summary.health().code();
    }

    /** By the D-Bus specification, a caller may leave the interface's name empty. */
    @Override
    public Map<String, Variant<?>> GetAll(String interfaceName) {
        if (STANDARD_INTERFACES.contains(interfaceName)) {
            return Map.of();
        }
        if (!interfaceName.isEmpty() && !interfaceName.equals(NAME)) {
            throw new UnknownInterface("There is no interface " + interfaceName);
        }
        Summary now = summary;
        Map<String, Variant<?>> all = new LinkedHashMap<>();
        all.put("Version", new Variant<>(Installation.version()));
        all.put("Status", status(now));
        all.put("Subscriptions", subscriptions(now));
        return all;
    }

    @Override
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // dbus-java's signature for a variant
    public <A> A Get(String interfaceName, String property) {
        return (A) find(interfaceName, property);
    }

    @Override
    public <A> void Set(String interfaceName, String property, A value) {
        find(interfaceName, property);
        throw new PropertyReadOnly("The property " + property + " is read-only");
    }

    private Variant<?> find(String interfaceName, String property) {
        Variant<?> value = GetAll(interfaceName).get(property);
        if (value == null) {
            throw new UnknownProperty("There is no property " + property);
        }
        return value;
    }

    private static Variant<String> status(Summary summary) {
        return new Variant<>(summary.health().toString());
    }

    private static Variant<Map<String, SubscriptionStruct>> subscriptions(Summary summary) {
        Map<String, SubscriptionStruct> structs = new LinkedHashMap<>();
        summary.subscriptions()
                .forEach((name, one) ->
                        structs.put(name, new SubscriptionStruct(one.type(), one.state(), one.message())));
        return new Variant<>(structs, "a{s(sss)}");
    }
}
