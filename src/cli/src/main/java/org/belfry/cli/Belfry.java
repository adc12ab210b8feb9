package org.belfry.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.belfry.BelfryException;
import org.belfry.cli.admin.GroupsCommand;
import org.belfry.cli.admin.JobsCommand;
import org.belfry.cli.admin.OwnersCommand;
import org.belfry.cli.admin.SchedulesCommand;
import org.belfry.cli.admin.StatusCommand;
import org.belfry.cli.admin.SubscriptionsCommand;
import org.belfry.cli.admin.TokensCommand;
import org.belfry.cli.backup.BackupCommand;
import org.belfry.cli.backup.RestoreCommand;
import org.belfry.cli.compare.RulesCommand;
import org.belfry.cli.compare.SnapshotCommand;
import org.belfry.cli.compare.VerifyCommand;
import org.belfry.cli.config.ConfigCommand;
import org.belfry.cli.dbus.DbusCommand;
import org.belfry.cli.demo.DemoCommand;
import org.belfry.cli.events.EventsCommand;
import org.belfry.cli.events.ParkedCommand;
import org.belfry.cli.events.PublishCommand;
import org.belfry.cli.events.QueryCommand;
import org.belfry.cli.events.TailCommand;
import org.belfry.cli.forward.ForwardCommand;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.Installation;
import org.belfry.cli.serve.HealthCommand;
import org.belfry.cli.serve.ServeCommand;
import org.belfry.cli.terminal.Output;
import org.belfry.cli.terminal.Text;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The main class. The exit code is 0 for success, 1 for a failure, 2 for a mistake in the command line, and 3 for a
 * check that failed, such as one that found differences.
 */
@Command(
        name = "belfry",
        description = "An event notification service for Jakarta EE.",
        mixinStandardHelpOptions = true,
        versionProvider = Belfry.Version.class,
        scope = ScopeType.INHERIT)
public final class Belfry {
    /** The exit code of a program that SIGPIPE ended. */
    private static final int CLOSED_PIPE = 141;

    /** In the order of the help. */
    private static final List<Class<?>> COMMANDS = List.of(
            ServeCommand.class,
            DemoCommand.class,
            PublishCommand.class,
            QueryCommand.class,
            TailCommand.class,
            EventsCommand.class,
            ParkedCommand.class,
            ForwardCommand.class,
            StatusCommand.class,
            HealthCommand.class,
            DbusCommand.class,
            GroupsCommand.class,
            SubscriptionsCommand.class,
            JobsCommand.class,
            SchedulesCommand.class,
            OwnersCommand.class,
            TokensCommand.class,
            RulesCommand.class,
            ConfigCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            SnapshotCommand.class,
            VerifyCommand.class,
            CompletionCommand.class,
            CommandLine.HelpCommand.class);

    private Belfry() {}

    public static void main(String[] args) {
        Arguments.problem(args).ifPresent(problem -> {
            System.err.println("belfry: " + problem);
            System.exit(CommandLine.ExitCode.USAGE);
        });
        // Declaring all commands would take longer than running one.
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && !args[0].equals("help")
                        && nameOf(command).equals(args[0]))
                .toList();
        System.exit(commandLine(named.isEmpty() ? COMMANDS : named).execute(args));
    }

    /** All commands, ready to execute. */
    public static CommandLine commandLine() {
        return commandLine(COMMANDS);
    }

    private static String nameOf(Class<?> command) {
        return command.getAnnotation(Command.class).name();
    }

    private static CommandLine commandLine(List<Class<?>> commands) {
        CommandLine root = new CommandLine(new Belfry());
        commands.forEach(root::addSubcommand);
        return root.setExpandAtFiles(false) // A selector may begin with @.
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(Belfry::reportMistake)
                .setExecutionExceptionHandler(Belfry::reportFailure);
    }

    /** Prints the error without the full help, which would scroll it off the screen. */
    private static int reportMistake(ParameterException mistake, String[] args) {
        PrintWriter err = mistake.getCommandLine().getErr();
        err.println("belfry: " + Text.safe(String.valueOf(mistake.getMessage()).replaceFirst("^Error: ", "")));
        UnmatchedArgumentException.printSuggestions(mistake, err);
        err.println("See '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return CommandLine.ExitCode.USAGE;
    }

    private static int reportFailure(Exception exception, CommandLine command, ParseResult parsed) throws Exception {
        Exception cause = exception instanceof UncheckedIOException unchecked ? unchecked.getCause() : exception;
        if (cause instanceof IOException io) {
            command.getErr().println("belfry: " + Failure.describe(io));
        } else if (cause instanceof Failure) {
            command.getErr().println("belfry: " + cause.getMessage());
        } else if (cause instanceof BelfryException) {
            command.getErr().println("belfry: " + Text.safe(String.valueOf(cause.getMessage())));
        } else if (cause instanceof Output.Closed) {
            return CLOSED_PIPE;
        } else {
            throw exception;
        }
        return 1;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Belfry " + Installation.version()};
        }
    }
}
