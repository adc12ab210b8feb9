package org.belfry.adapter.listener;

import jakarta.resource.spi.InvalidPropertyException;
import org.apache.activemq.artemis.ra.inflow.ActiveMQActivationSpec;
import org.jspecify.annotations.Nullable;

/** An MDB's activation properties: Artemis's own, and those that bind it to a listener port or a service queue. */
public final class ListenerSpec extends ActiveMQActivationSpec {
    private static final long serialVersionUID = 1L;

    private @Nullable String listenerPort;
    private @Nullable String owner;
    private @Nullable String eventGroup;
    private @Nullable String eventGroupSelector;
    private @Nullable String partitions;
    private @Nullable String serviceQueue;
    private @Nullable String maxSessionSetting;

    /** Whether any of Belfry's properties is set. If not, this is an ordinary Artemis MDB. */
    public boolean bindsToBelfry() {
        return listenerPort != null || serviceQueue != null || eventGroup != null || eventGroupSelector != null;
    }

    @Override
    public void validate() throws InvalidPropertyException {
        if (bindsToBelfry()) {
            ListenerSource.check(this);
        } else {
            super.validate();
        }
    }

    public @Nullable String getListenerPort() {
        return listenerPort;
    }

    /** The port to consume. */
    public void setListenerPort(String value) {
        listenerPort = value.strip();
    }

    public @Nullable String getOwner() {
        return owner;
    }

    /** The port's owner, when that is not the default one. */
    public void setOwner(String value) {
        owner = value.strip();
    }

    public @Nullable String getEventGroup() {
        return eventGroup;
    }

    /** Declares the port at deployment, as a subscription to this group. */
    public void setEventGroup(String value) {
        eventGroup = value.strip();
    }

    public @Nullable String getEventGroupSelector() {
        return eventGroupSelector;
    }

    /** Declares the group too, with this selector. */
    public void setEventGroupSelector(String value) {
        eventGroupSelector = value.strip();
    }

    public @Nullable String getPartitions() {
        return partitions;
    }

    /** Declares how many consumers may share the port. */
    public void setPartitions(String value) {
        partitions = value.strip();
    }

    public @Nullable String getServiceQueue() {
        return serviceQueue;
    }

    /** For Belfry's own MDBs: the queue to consume. */
    public void setServiceQueue(String value) {
        serviceQueue = value.strip();
    }

    public @Nullable String getMaxSessionSetting() {
        return maxSessionSetting;
    }

    /** For Belfry's own MDBs: the key of a setting that stands in for {@code maxSession}. */
    public void setMaxSessionSetting(String value) {
        maxSessionSetting = value.strip();
    }
}
