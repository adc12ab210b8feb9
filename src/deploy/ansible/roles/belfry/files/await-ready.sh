#!/bin/sh
# Waits until the server of the data directory $1 is ready, for $2 seconds at most. Fails at once if the service ends.
set -u
deadline=$(($(date +%s) + $2))
run=$(systemctl show --property=InvocationID --value belfry)

# Only the launcher's own messages, in which secrets are masked. Applications print to the journal too.
fail() {
    journalctl --sync
    journalctl --output=cat "_SYSTEMD_INVOCATION_ID=$run" | grep -E '^(belfry|Warning): ' | tail -n 5
    echo "$1 See 'journalctl -u belfry'."
    exit 1
}

while systemctl is-active --quiet belfry && [ "$(systemctl show --property=InvocationID --value belfry)" = "$run" ]; do
    if [ -s "$1/url" ]; then exit 0; fi
    [ "$(date +%s)" -lt "$deadline" ] || fail "Belfry is not ready after $2 seconds, and is still trying."
    sleep 0.5
done
fail "Belfry did not start."
