package org.belfry.acceptance.cluster;

import java.io.File;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.ha.SharedStoreBackupPolicyConfiguration;
import org.apache.activemq.artemis.core.config.ha.SharedStorePrimaryPolicyConfiguration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.config.impl.SecurityConfiguration;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.server.impl.ActiveMQServerImpl;
import org.apache.activemq.artemis.spi.core.security.ActiveMQJAASSecurityManager;
import org.apache.activemq.artemis.spi.core.security.jaas.InVMLoginModule;

/** A stock Artemis in a process of its own. It grants only what the manual asks for, and exits when its disk fails. */
public final class ArtemisMain {
    private ArtemisMain() {}

    /** Takes the shared store's directory, an acceptor's URL, and {@code primary} or {@code backup}. */
    @SuppressWarnings("deprecation") // The only login module that needs no file.
    public static void main(String[] arguments) throws Exception {
        SecurityConfiguration users = new SecurityConfiguration();
        users.addUser(ArtemisPair.USER, ArtemisPair.PASSWORD);
        users.addRole(ArtemisPair.USER, "belfry");
        Set<Role> all =
                Set.of(new Role("belfry", true, true, true, true, true, true, true, true, true, true, true, true));
        Configuration configuration = new ConfigurationImpl()
                .setJMXManagementEnabled(false)
                .setJournalType(JournalType.NIO)
                .setJournalFileSize(1 << 20) // So that it soon needs a new file when the disk is full.
                .setJournalPoolFiles(2)
                .setJournalBufferTimeout_NIO(200_000)
                .setMaxDiskUsage(-1)
                .putSecurityRoles("belfry.#", all)
                .putSecurityRoles("activemq.management", all)
                .setHAPolicyConfiguration(
                        arguments[2].equals("primary")
                                ? new SharedStorePrimaryPolicyConfiguration().setWaitForActivation(false)
                                : new SharedStoreBackupPolicyConfiguration().setAllowFailBack(false))
                .addAcceptorConfiguration("tls", arguments[1]);
        configuration.setBrokerInstance(new File(arguments[0]));
        ActiveMQServer server = new ActiveMQServerImpl(
                configuration, new ActiveMQJAASSecurityManager(InVMLoginModule.class.getName(), users));
        server.registerIOCriticalErrorListener((cause, message, file) -> {
            System.out.println("The disk failed: " + cause);
            Runtime.getRuntime().halt(1);
        });
        server.registerActivationFailureListener(cause -> Runtime.getRuntime().halt(1));
        server.start();
        System.out.println(ArtemisPair.WAITING);
        if (!server.waitForActivation(5, TimeUnit.MINUTES)) {
            System.exit(1);
        }
        System.out.println(ArtemisPair.ACTIVE);
        new CountDownLatch(1).await();
    }
}
