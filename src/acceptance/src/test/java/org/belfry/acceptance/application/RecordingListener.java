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

/**
 * Appends each message, after its time of arrival, to its port's file in the directory that the resource /tapes names.
 * One write to a file opened for appending keeps the order across nodes, and outlasts a kill.
 */
public abstract class RecordingListener implements MessageListener {
    public static final String ALL = "application-all";
    public static final String SEVERE = "application-severe";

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

    private final File tape;

    RecordingListener(String port) {
        try (InputStream directory = RecordingListener.class.getResourceAsStream("/tapes")) {
            tape = new File(new String(directory.readAllBytes(), StandardCharsets.UTF_8), port);
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void onMessage(Message message) {
        try (OutputStream out = new FileOutputStream(tape, true)) {
            String line = System.currentTimeMillis() + " " + message.getBody(String.class);
            out.write(("\n" + line + "\t\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException | JMSException e) {
            throw new IllegalStateException(e);
        }
    }
}
