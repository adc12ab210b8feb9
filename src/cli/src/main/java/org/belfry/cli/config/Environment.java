package org.belfry.cli.config;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.belfry.cli.config.Configuration.Given;

/** Settings in environment variables. */
final class Environment {
    /** The commands' own variables, and those that Kubernetes sets in every pod for a service named belfry. */
    private static final Pattern NO_SETTING = Pattern.compile(
            "BELFRY_(URL|TOKEN|DATA|CONFIG|PROFILE|HOME|VERSION|(\\w+_)?SERVICE_(HOST|PORT\\w*)|(\\w+_)?PORT_\\d+_\\w+)");

    private Environment() {}

    static List<Given> read(Map<String, String> variables) {
        return new TreeMap<>(variables)
                .entrySet().stream()
                        .filter(variable -> isSetting(variable.getKey(), variable.getValue()))
                        .map(variable -> new Given(
                                SettingKeys.byVariable(variable.getKey()),
                                variable.getValue(),
                                "environment " + variable.getKey()))
                        .toList();
    }

    private static boolean isSetting(String name, String value) {
        boolean serviceLink = name.endsWith("_PORT") && value.startsWith("tcp://");
        return name.startsWith("BELFRY_") && !NO_SETTING.matcher(name).matches() && !serviceLink;
    }
}
