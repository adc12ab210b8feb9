package org.belfry.web.guard;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Objects;
import org.belfry.service.access.Caller;

/** Who makes this thread's request. It is not request-scoped, for the reason given in web.xml. */
@ApplicationScoped
public class Call {
    private static final ThreadLocal<Credentials> CURRENT = new ThreadLocal<>();

    private static final class Credentials {
        private final Caller caller;
        private final String token;

        Credentials(Caller caller, String token) {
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

    static void begin(Caller caller, String token) {
        CURRENT.set(new Credentials(caller, token));
    }

    static void end() {
        CURRENT.remove();
    }

    private static Credentials current() {
        return Objects.requireNonNull(CURRENT.get(), "This route is not behind the token filter");
    }
}
