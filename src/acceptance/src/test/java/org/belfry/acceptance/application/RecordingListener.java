package org.belfry.acceptance.application;

import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/**
 * Appends each message, after its time of arrival and + or - for accepted or refused, to its port's file in the directory that the resource /records names.
 * One write to a file opened for appending keeps the order across nodes, and outlasts a kill.
 */
public abstract class RecordingListener implements MessageListener {
    public static final String ALL = "application-all";
    public static final String SEVERE = "application-severe";
    public static final String CHANGING = "application-changing";

    /** While a file of this name is in the directory, the MDB of {@link #CHANGING} refuses some events. */
    public static final String REFUSING = "refusing";

    private static final Pattern REFUSED = Pattern.compile("\"globalInstanceId\":\"workload-[^\"]*[37]\"");

    /** Hears every change, one a message. */
    @MessageDriven(
            activationConfig = {
                @ActivationConfigProperty(propertyName = "resourceAdapter", propertyValue = "belfry-rar"),
                @ActivationConfigProperty(propertyName = "listenerPort", propertyValue = ALL)
            })
    public static class All extends RecordingListener implements MessageListener {
        public All() {
            super(ALL);
        }
    }

    /** Hears of severe events, in batches. It names no adapter, as the server's default is Belfry's. */
    @MessageDriven(activationConfig = @ActivationConfigProperty(propertyName = "listenerPort", propertyValue = SEVERE))
    public static class Severe extends RecordingListener implements MessageListener {
        public Severe() {
            super(SEVERE);
        }
    }

    /** Hears of a group whose selector changes. */
    @MessageDriven(
            activationConfig = @ActivationConfigProperty(propertyName = "listenerPort", propertyValue = CHANGING))
    public static class Changing extends RecordingListener implements MessageListener {
        public Changing() {
            super(CHANGING);
        }
    }

    private final File file;

    RecordingListener(String port) {
        try (InputStream directory = RecordingListener.class.getResourceAsStream("/records")) {
            file = new File(new String(directory.readAllBytes(), StandardCharsets.UTF_8), port);
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Whether a consumer that refuses some events refuses this notification. It is so for one event in five. */
    public static boolean isRefusable(String notification) {
        return REFUSED.matcher(notification).find();
    }

    @Override
    public void onMessage(Message message) {
        try (OutputStream out = new FileOutputStream(file, true)) {
            String body = message.getBody(String.class);
            boolean refuses =
                    this instanceof Changing && isRefusable(body) && new File(file.getParent(), REFUSING).exists();
            String line = System.currentTimeMillis() + (refuses ? " - " : " + ") + body;
            out.write(("\n" + line + "\t\n").getBytes(StandardCharsets.UTF_8));
            if (refuses) {
                throw new IllegalStateException("Refused on purpose");
            }
        } catch (IOException | JMSException e) {
            throw new IllegalStateException(e);
        }
    }
}
