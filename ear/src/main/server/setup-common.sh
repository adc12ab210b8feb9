# What setup-payara and setup-wildfly share. They set $settings, the user's file, and $state, Belfry's directory.

fail() {
    echo "$(basename "$0"): $1" >&2
    exit 1
}

require_files() {
    for file; do
        [ -f "$file" ] || fail "$file does not exist"
    done
}

require_settings() {
    for key; do
        grep -q "^$key *=" "$settings" || fail "$settings has no $key"
    done
}

# MicroProfile Config reads a file for each key, which keeps secrets off command lines.
setting_file() {
    echo "$state/secrets/$1"
}

setting() {
    cat "$(setting_file "$1")"
}

default() {
    [ -f "$(setting_file "$1")" ] || printf %s "$2" >"$(setting_file "$1")"
}

random_hex() {
    od -An -N32 -tx1 /dev/urandom | tr -d ' \n'
}

store_settings() {
    mkdir -p "$state/secrets"
    sed -n 's/\r$//; s/^\(belfry\.[a-z0-9.-]*\) *= */\1 /p' "$settings" | while read -r key value || [ -n "$key" ]; do
        printf %s "$value" >"$(setting_file "$key")"
    done
}

store_service_defaults() {
    default belfry.db.user belfry
    default belfry.db.pool-size 40
    default belfry.admin.token "belfry_$(random_hex)"
    default belfry.secret.key "$(head -c 32 /dev/urandom | base64)"
    default belfry.auditlog.dir "$state/audit"
    if [ ! -f "$(setting_file belfry.broker.url)" ]; then
        default belfry.broker.dir "$state/broker"
        default belfry.broker.password "$(random_hex)"
    fi
}
