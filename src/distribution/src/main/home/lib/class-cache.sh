# shellcheck shell=sh disable=SC2034,SC2154
# A class data sharing archive for the client commands, which spend most of their time loading classes. The first short
# command that succeeds leaves it behind. A JVM ignores an archive that does not fit, so at worst a start is slower.

# Sets cache to the archive's path, and cache_state to ready, wanted or none.
find_class_cache() {
    cache_state=none
    case "${1:-}" in
        publish | query | events | parked | status | health | groups | subscriptions | schedules | owners | tokens | rules) short=true ;;
        tail | jobs | snapshot | verify) short=false ;;
        *) return ;;
    esac
    # Ours builds on the JDK's own archive.
    [ -f "$JAVA_HOME/lib/server/classes.jsa" ] || return 0

    if [ -O "$home" ] && [ -w "$home" ]; then
        cache=$home/cache/commands
    else
        cache=${XDG_CACHE_HOME:-${HOME:-$home}/.cache}/belfry
    fi
    key=$(echo "$home $JAVA_HOME" | cksum)
    cache=$cache/${key%% *}.jsa

    if [ -O "$cache" ] && [ "$cache" -nt "$home/lib/cli" ] && [ "$cache" -nt "$JAVA_HOME/release" ]; then
        cache_state=ready
        return
    fi
    # Help loads too little to be worth keeping, and a pipe may never end.
    for word; do
        case $word in
            - | -h | --help | -V | --version) short=false ;;
        esac
    done
    if $short && (umask 077 && mkdir -p "${cache%/*}") 2>/dev/null && [ -w "${cache%/*}" ]; then
        cache_state=wanted
    fi
}

# The archive is renamed when it is whole, so that commands running side by side never see half of one.
run_and_cache() {
    draft=$cache.$$
    trap 'rm -f "$draft"' EXIT
    "$JAVA_HOME/bin/java" -XX:ArchiveClassesAtExit="$draft" -Xlog:disable "$@" || exit
    mv -f "$draft" "$cache" 2>/dev/null || true
}
