package org.belfry.cli.config;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.belfry.cli.config.Configuration.Given;
import org.belfry.cli.home.Failure;
import org.belfry.cli.home.SecretFile;
import org.belfry.settings.BrokerSettings;
import org.belfry.settings.DatabaseSettings;
import org.belfry.settings.Setting;

/** Settings in environment variables. */
final class Environment {
    /** The commands' own variables, and those that Kubernetes sets in every pod for a service named belfry. */
    private static final Pattern NO_SETTING =
            Pattern.compile("BELFRY_(URL|JDBC_URL|TOKEN(_FILE)?|DATA|CONFIG|PROFILE|HOME|VERSION|"
                    + "(\\w+_)?SERVICE_(HOST|PORT\\w*)|(\\w+_)?PORT_\\d+_\\w+)");

    private static final List<Setting<?>> MAY_HOLD_PASSWORDS = List.of(DatabaseSettings.URL, BrokerSettings.URL);

    private Environment() {}

    /** Sorted, so that NAME_FILE comes after an empty NAME, and wins. */
    static List<Given> read(Map<String, String> variables) {
        return variables.keySet().stream()
                .sorted()
                .filter(name -> isSetting(name, variables.getOrDefault(name, "")))
                .flatMap(name -> given(name, variables).stream())
                .toList();
    }

    private static Optional<Given> given(String name, Map<String, String> variables) {
        String origin = "environment " + name;
        if (!name.endsWith(SecretFile.SUFFIX)) {
            return Optional.of(new Given(SettingKeys.byVariable(name, ""), variables.getOrDefault(name, ""), origin));
        }
        String plain = name.substring(0, name.length() - SecretFile.SUFFIX.length());
        Setting<?> setting = SettingKeys.byVariable(plain, SecretFile.SUFFIX);
        if (!setting.secret() && !MAY_HOLD_PASSWORDS.contains(setting)) {
            throw new Failure(name + " is not a setting: only secrets are read from files. Set " + plain + ".");
        }
        return SecretFile.read(plain, variables).map(secret -> new Given(setting, secret, origin));
    }

    private static boolean isSetting(String name, String value) {
        boolean serviceLink = name.endsWith("_PORT") && value.startsWith("tcp://");
        return name.startsWith("BELFRY_") && !NO_SETTING.matcher(name).matches() && !serviceLink;
    }
}
