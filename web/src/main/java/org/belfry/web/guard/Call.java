package org.belfry.web.guard;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.belfry.service.access.Caller;

/** Who makes this thread's request. It is not request-scoped, for the reason given in web.xml. */
@ApplicationScoped
public class Call {
    private static final ThreadLocal<State> CURRENT = new ThreadLocal<>();

    private static final class State {
        private final Caller caller;
        private final String token;
        private final List<AutoCloseable> resources = new ArrayList<>();

        State(Caller caller, String token) {
            this.caller = caller;
            this.token = token;
        }
    }

    public Caller caller() {
        return current().caller;
    }

    public String owner() {
        return caller().owner();
    }

    /** The token, for a stream to check again as it goes on. */
    public String token() {
        return current().token;
    }

    /** Has a resource closed when this thread has answered the request. */
    public <T extends AutoCloseable> T closeAtEnd(T resource) {
        current().resources.add(resource);
        return resource;
    }

    static void begin(Caller caller, String token) {
        CURRENT.set(new State(caller, token));
    }

    static void end() {
        State ended = CURRENT.get();
        CURRENT.remove();
        for (AutoCloseable resource : ended == null ? List.<AutoCloseable>of() : ended.resources) {
            try {
                resource.close();
            } catch (Exception e) {
                Logger.getLogger(Call.class.getName()).log(Level.WARNING, "A request's resource did not close", e);
            }
        }
    }

    private static State current() {
        return Objects.requireNonNull(CURRENT.get(), "This route is not behind the token filter");
    }
}
