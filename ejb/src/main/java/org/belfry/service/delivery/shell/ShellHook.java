package org.belfry.service.delivery.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.belfry.internal.event.Json;
import org.belfry.service.access.TraceContext;
import org.belfry.service.delivery.sender.AttemptOutcome;
import org.belfry.service.delivery.sender.AttemptOutcome.Verdict;
import org.belfry.service.delivery.sender.DeliveryPolicy;
import org.belfry.service.delivery.sender.LeaseCheck;
import org.belfry.service.delivery.sender.ParsedNotification;
import org.belfry.service.delivery.sender.Sender;
import org.belfry.service.delivery.sender.TargetFields;
import org.belfry.service.delivery.template.Escaping;
import org.belfry.service.delivery.template.TextTemplate;
import org.jspecify.annotations.Nullable;

/** Runs a script for each of one subscription's notifications. Its exit code alone decides the outcome. */
final class ShellHook implements Sender {
    private final Scripts scripts;
    private final Executor threads;
    private final String script;
    private final List<TextTemplate> arguments;
    private final @Nullable TextTemplate payload;
    private final Duration timeout;
    private final Set<ScriptRun> running = ConcurrentHashMap.newKeySet();

    ShellHook(TargetFields target, Scripts scripts, Executor threads) {
        this.scripts = scripts;
        this.threads = threads;
        script = target.required("script");
        arguments = target.texts("args").orElse(List.of()).stream()
                .map(argument -> target.compile("args", argument))
                .toList();
        payload = target.template("template").orElse(null);
        timeout = DeliveryPolicy.timeout(target);
        DeliveryPolicy.check(target);
        target.refuseOthers();
    }

    @Override
    public AttemptOutcome send(ParsedNotification parsed, LeaseCheck lease) {
        List<String> values = arguments(parsed);
        byte[] input = payload(parsed).getBytes(UTF_8);
        ScriptRun run;
        try {
            Path file = scripts.find(script, Reason.INVALID);
            lease.requireHeld();
            run = new ScriptRun(file, values, variables(parsed), input, threads);
        } catch (BelfryException | IOException e) {
            // The operator may yet put the script in place.
            return AttemptOutcome.failed(String.valueOf(e.getMessage()));
        }
        running.add(run);
        try {
            return outcome(run.await(timeout));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return AttemptOutcome.failed("The script was ended, because the server is stopping");
        } finally {
            running.remove(run);
        }
    }

    @Override
    public ObjectNode preview(ParsedNotification parsed) {
        ObjectNode preview =
                Json.MAPPER.createObjectNode().put("script", script).put("body", payload(parsed));
        arguments(parsed).forEach(preview.putArray("args")::add);
        return preview;
    }

    @Override
    public void close() {
        running.forEach(ScriptRun::kill);
    }

    private AttemptOutcome outcome(ScriptRun.Result result) {
        Integer code = result.exitCode();
        String error = null;
        if (code == null) {
            error = "The script was ended at its timeout of " + timeout;
        } else if (code != 0) {
            error = "The script exited with " + code;
        }
        Verdict verdict = error == null ? Verdict.DELIVERED : Verdict.FAILED;
        return new AttemptOutcome(verdict, error, null, code, result.out() + result.err(), Duration.ZERO, false);
    }

    private List<String> arguments(ParsedNotification parsed) {
        return arguments.stream()
                .map(argument -> parsed.render(argument, Escaping.NONE))
                .toList();
    }

    private String payload(ParsedNotification parsed) {
        return payload == null ? Json.write(parsed.notification()) + "\n" : parsed.render(payload, Escaping.JSON);
    }

    private static Map<String, String> variables(ParsedNotification parsed) {
        Map<String, String> variables = new HashMap<>();
        if (parsed.requestId() != null) {
            variables.put("REQUEST_ID", Escaping.HEADER.apply(parsed.requestId()));
        }
        TraceContext trace = parsed.trace();
        if (trace != null) {
            variables.put("TRACEPARENT", trace.parent());
            if (trace.state() != null) {
                variables.put("TRACESTATE", trace.state());
            }
        }
        return variables;
    }
}
