package org.belfry.host;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.System.Logger.Level;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import org.belfry.settings.ServerSettings;

/** Boots the server and deploys in order. The HTTP port opens last, so whoever reaches it finds everything there. */
public final class Host {
    private Host() {}

    public static void main(String[] args) throws IOException {
        Plan plan = Plan.readFrom(new DataInputStream(System.in));
        haltWithLauncher();
        try {
            start(plan);
            Report.STARTED.send("");
        } catch (IOException | RuntimeException | LinkageError e) {
            System.getLogger(Host.class.getName()).log(Level.ERROR, "The start failed", e);
            Report.FAILED.send(e instanceof StepFailed ? String.valueOf(e.getMessage()) : Causes.explain(e));
            System.exit(1);
        }
    }

    private static void start(Plan plan) throws IOException {
        requireHostName();
        GivenSettings.use(plan);
        HttpPort port = new HttpPort(plan);
        Payara payara = Payara.boot(plan.root(), Domain.beforeBoot(plan, port), LogConfiguration.of(plan));
        Deployer deployer = new Deployer(payara);

        Domain.switchOpenApiOff(payara);
        Domain.createDataSource(payara, plan);
        deployer.deploy(plan.apps().resolve("belfry-rar.rar"));
        CommandFile.run(payara, plan.apps().resolve("belfry-resources.asadmin"));
        for (Path commands : plan.find(ServerSettings.COMMANDS).stream().toList()) {
            CommandFile.run(payara, commands);
        }
        new Recovery(payara).start();

        StartWarnings.forward();
        deployer.deploy(plan.apps().resolve("belfry.war"), "--contextroot=/");
        plan.archives().forEach(deployer::deploy);
        new DropFolder(plan.dropFolder(), deployer).watch();
        port.open(payara);
    }

    private static void requireHostName() {
        try {
            InetAddress.getLocalHost();
        } catch (UnknownHostException e) {
            throw new StepFailed("Payara needs this machine's name to resolve, and it does not."
                    + " Add what 'hostname' prints to the line for 127.0.0.1 in /etc/hosts");
        }
    }

    /** Standard input ends only if the launcher is killed. The server then goes the same way, and frees its ports. */
    private static void haltWithLauncher() {
        new Thread(
                        () -> {
                            try {
                                System.in.transferTo(OutputStream.nullOutputStream());
                            } catch (IOException e) {
                                System.getLogger(Host.class.getName()).log(Level.ERROR, "Lost the launcher", e);
                            }
                            Runtime.getRuntime().halt(1);
                        },
                        "belfry-lifeline")
                .start();
    }
}
