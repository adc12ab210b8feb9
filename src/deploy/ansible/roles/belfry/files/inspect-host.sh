#!/bin/sh
# Prints each reason why Belfry cannot run here and fails, or else prints what is installed, as JSON. It changes nothing.
# SETTINGS has the names of the settings that the role gives, spelt as environment variables.
set -u
failed=false
problem() { echo "$*"; failed=true; }
gives() { case " $SETTINGS " in *" $1 "*) ;; *) return 1 ;; esac; }
holds() { if "$@" >/dev/null 2>&1; then echo true; else echo false; fi; }
keys_in() { sed -n 's/^[[:space:]]*\(\(BELFRY_\|belfry\.\)[A-Za-z0-9_.-]*\)[[:space:]]*[=:][[:space:]]*[^[:space:]].*/\1/p' "$1" 2>/dev/null; }

[ -d /run/systemd/system ] || problem "This host does not run systemd."

name=$(uname -n)
getent ahosts "$name" >/dev/null || getent hosts "$name" >/dev/null ||
    problem "The host's name $name does not resolve. Add it to the line for 127.0.0.1 in /etc/hosts."

memory_mb=$(($(sed -n 's/^MemTotal: *\([0-9]*\).*/\1/p' /proc/meminfo) / 1024))
[ "$memory_mb" -ge "$NEEDED_MB" ] ||
    problem "The host has $memory_mb MiB of memory, and Belfry needs $NEEDED_MB. Lower belfry_heap_mb."

installed=$(readlink /opt/belfry | sed -n 's|^\(/opt/\)\?belfry-\([0-9][A-Za-z0-9.-]*\)/\?$|\2|p')
[ -n "$installed" ] || [ ! -e /opt/belfry ] || problem "/opt/belfry must be a link to /opt/belfry-VERSION."

# An installation that was made by hand must not lose a setting.
for file in /etc/belfry/environment "$DATA/belfry.properties"; do
    for key in $(keys_in "$file"); do
        gives "$(echo "${key%_FILE}" | tr 'a-z.-' 'A-Z__')" ||
            problem "$file sets $key, and the role's variables do not. Set it there too, or remove it from the file."
    done
done

# Each of these changes would start Belfry without what it has stored.
former=$(systemctl show --property=ExecStart belfry 2>/dev/null | sed -n 's/.* --data \([^ ]*\).*/\1/p')
if [ -n "$former" ] && [ -f "$former/version" ] && [ ! -f "$DATA/version" ]; then
    problem "The service keeps its data in $former. Set belfry_data_dir to that, or move the data to $DATA."
fi
check_store() {
    if gives "$1" && [ -d "$DATA/$2" ]; then
        problem "$3 is set, but Belfry has data in $DATA/$2. To start without that data, move the directory away."
    elif ! gives "$1" && [ -f "$DATA/version" ] && keys_in /etc/belfry/belfry.properties | grep -qxF "$4"; then
        problem "$3 is empty, but was set before. To start without that data, remove $4 from /etc/belfry/belfry.properties."
    fi
}
check_store BELFRY_DB_URL postgres belfry_db_url belfry.db.url
check_store BELFRY_BROKER_URL broker belfry_broker_url belfry.broker.url

if $failed; then exit 1; fi
printf '{"installed": "%s", "stored": "%s", "unpacked": %s, "configured": %s, "running": %s, "unverified": %s, "time": "%s"}\n' \
    "$installed" \
    "$(tr -cd 'A-Za-z0-9.-' 2>/dev/null <"$DATA/version")" \
    "$(holds test -d "$RELEASE")" \
    "$(holds test -f /etc/systemd/system/belfry.service.d/ansible.conf)" \
    "$(holds sh -c 'systemctl is-active belfry | grep -x "activ.*"')" \
    "$(holds test -L "$UNVERIFIED")" \
    "$(date -u +%Y%m%dT%H%M%SZ)"
