package org.belfry.host;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** The running Payara Micro. It is called by reflection, as its classes are in nested jars that no compiler reads. */
final class Payara {
    private static final String RESULT = "org.glassfish.embeddable.CommandResult";

    private Payara() {}

    /** Boots the unpacked runtime on the class path, with the given attributes of its configuration set first. */
    static Payara boot(Path root, List<String> attributes, List<String> logProperties) throws IOException {
        setBootProperties();
        Path beforeBoot = Files.write(
                root.resolve("before-boot.asadmin"),
                attributes.stream().map(attribute -> "set " + attribute).toList());
        Path logging = root.resolve("logging.properties");
        try (InputStream in = resource("/org/belfry/host/logging.properties")) {
            Files.copy(in, logging);
        }
        Files.write(logging, logProperties, StandardOpenOption.APPEND);
        String[] options = {
            "--rootdir", root.toString(),
            "--prebootcommandfile", beforeBoot.toString(),
            "--logproperties", logging.toString(),
            "--nohazelcast", "--disablephonehome"
        };
        call("fish.payara.micro.impl.PayaraMicroImpl", null, "create", (Object) options);
        return new Payara();
    }

    /** Runs an asadmin command, and says why if it fails. */
    Optional<String> attempt(String command, String... arguments) {
        String server = "org.glassfish.embeddable.GlassFish";
        Object runner = call(server, service(server), "getCommandRunner");
        Object result = call("org.glassfish.embeddable.CommandRunner", runner, "run", command, arguments);
        if (!"FAILURE".equals(String.valueOf(call(RESULT, result, "getExitStatus")))) {
            return Optional.empty();
        }
        return Optional.of(
                call(RESULT, result, "getFailureCause") instanceof Throwable cause
                        ? Causes.explain(cause)
                        : Causes.tidy(String.valueOf(call(RESULT, result, "getOutput"))));
    }

    void run(String command, String... arguments) {
        attempt(command, arguments).ifPresent(reason -> {
            throw new StepFailed("The server's command " + command + " failed: " + reason);
        });
    }

    /** One of the server's internal services, started if it was not yet. */
    Object service(String contract) {
        return Objects.requireNonNull(call("org.glassfish.internal.api.Globals", null, "get", type(contract)));
    }

    /** Calls the public method that has this name and this number of parameters; a static one if there is no target. */
    static @Nullable Object call(String type, @Nullable Object target, String name, @Nullable Object... arguments) {
        Method method = Arrays.stream(type(type).getMethods())
                .filter(candidate ->
                        candidate.getName().equals(name) && candidate.getParameterCount() == arguments.length)
                .findFirst()
                .orElseThrow(() -> new LinkageError(type + " has no method " + name));
        try {
            method.trySetAccessible(); // Its class may not be public.
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw new IllegalStateException(e.getCause());
        } catch (IllegalAccessException e) {
            throw new LinkageError(method + " is not accessible", e);
        }
    }

    /** Calls the public constructor that takes one string. */
    static Object create(String type, String argument) {
        try {
            return type(type).getConstructor(String.class).newInstance(argument);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(type + " cannot be made from a string", e);
        }
    }

    /** Reads a field, however private; a static one if there is no target. */
    static @Nullable Object field(String type, @Nullable Object target, String name) {
        try {
            Field field = type(type).getDeclaredField(name);
            field.setAccessible(true);
            return field.get(target);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(type + " has no field " + name, e);
        }
    }

    private static Class<?> type(String name) {
        try {
            return Class.forName(name);
        } catch (ClassNotFoundException e) {
            throw new LinkageError(name + " is not on the class path", e);
        }
    }

    /** Does what Payara's own main class does before it boots, except to switch IPv6 off. */
    private static void setBootProperties() throws IOException {
        Properties boot = new Properties();
        try (InputStream in = resource("/MICRO-INF/payara-boot.properties")) {
            boot.load(in);
        }
        boot.remove("java.net.preferIPv4Stack");
        URI bootJar = URI.create(type("fish.payara.micro.PayaraMicro")
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString());
        boot.setProperty("fish.payara.micro.BootJar", bootJar.toString());
        // Before Java 24, Payara's security services refuse all but the jars below this directory, and the boot fails.
        boot.setProperty(
                "fish.payara.micro.UnpackDir", Path.of(bootJar.resolve(".")).toString());
        // Payara's own list of certificate authorities is not kept up as the JDK's is.
        boot.setProperty("javax.net.ssl.trustStore", System.getProperty("java.home") + "/lib/security/cacerts");
        // The adapter of an MDB that names none.
        boot.setProperty("com.sun.enterprise.connectors.inbound.ramid", "belfry-rar");
        // Services that start in parallel now and then deadlock in Payara's service locator.
        boot.setProperty("org.glassfish.startupThreadPolicy", "USE_NO_THREADS");
        boot.forEach(System.getProperties()::putIfAbsent);
    }

    private static InputStream resource(String name) {
        return Objects.requireNonNull(Payara.class.getResourceAsStream(name), name);
    }
}
