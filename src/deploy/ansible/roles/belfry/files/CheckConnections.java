import java.io.IOException;
import java.io.Reader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import java.util.logging.LogManager;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tries the external database and broker of the settings in a staging directory. It prints no URL, which may hold a password. */
final class CheckConnections {
    private static final int TIMEOUT_SECONDS = 10;
    private static final Pattern BROKER = Pattern.compile("tcp://(\\[[^]]+]|[\\w.-]+):(\\d{1,5})");

    public static void main(String[] arguments) throws IOException {
        LogManager.getLogManager().reset(); // The driver would log a malformed URL.
        Path stage = Path.of(arguments[0]);
        Properties settings = new Properties();
        try (Reader file = Files.newBufferedReader(stage.resolve("belfry.properties"))) {
            settings.load(file);
        }
        boolean database = !settings.containsKey("belfry.db.url") || logsIn(settings, stage);
        boolean broker = !settings.containsKey("belfry.broker.url") || connects(settings.getProperty("belfry.broker.url"));
        System.exit(database && broker ? 0 : 1);
    }

    private static boolean logsIn(Properties settings, Path stage) {
        String url = settings.getProperty("belfry.db.url").replace("/etc/belfry/files/", stage + "/files/");
        Properties login = new Properties();
        login.setProperty("user", settings.getProperty("belfry.db.user", "belfry"));
        login.setProperty("password", settings.getProperty("belfry.db.password", ""));
        login.setProperty("connectTimeout", String.valueOf(TIMEOUT_SECONDS));
        login.setProperty("socketTimeout", String.valueOf(TIMEOUT_SECONDS));
        try {
            DriverManager.getConnection(url, login).close();
            return true;
        } catch (SQLException e) {
            System.out.println("Cannot use the database of belfry_db_url: " + e.getMessage().replace(url, "belfry_db_url"));
            return false;
        }
    }

    /** One server is enough, since the backup of a pair does not listen. */
    private static boolean connects(String url) {
        String problem = "it has no tcp://HOST:PORT";
        for (Matcher server = BROKER.matcher(url); server.find(); ) {
            try (Socket socket = new Socket()) {
                socket.connect(new InetSocketAddress(server.group(1), Integer.parseInt(server.group(2))), TIMEOUT_SECONDS * 1000);
                return true;
            } catch (IOException | IllegalArgumentException e) {
                problem = server.group() + " gave " + e;
            }
        }
        System.out.println("Cannot reach the broker of belfry_broker_url: " + problem);
        return false;
    }
}
