import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.spi.core.security.ActiveMQJAASSecurityManager;

/** Runs the broker.xml on the class path. */
public final class Broker {
    private static final Logger AUDIT = Logger.getLogger("org.apache.activemq.audit");

    public static void main(String[] arguments) throws Exception {
        AUDIT.setLevel(Level.OFF);
        new EmbeddedActiveMQ()
                .setSecurityManager(new ActiveMQJAASSecurityManager("activemq"))
                .start();
        Thread.currentThread().join();
    }
}
