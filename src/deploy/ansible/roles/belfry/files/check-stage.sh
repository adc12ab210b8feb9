#!/bin/sh
# Unpacks and checks what is in STAGE, and makes the HTTPS key store there.
# Its last line has the JDK and the release's directory, as JSON.
set -eu
fail() { echo "$*"; exit 1; }
umask 022
cd "$STAGE"

home=/opt/belfry-$VERSION
if [ ! -d "$home" ]; then
    tar --no-same-owner -xzf archive.tar.gz || fail "belfry_archive is damaged."
    home=$STAGE/belfry-$VERSION
fi
[ -x "$home/bin/belfry" ] || fail "belfry_archive does not hold belfry-$VERSION/bin/belfry."

# The release's own search, without root's home directory, which the service cannot read.
. "$home/lib/find-java.sh"
[ -z "$WANTED_JAVA" ] || is_recent_java "$WANTED_JAVA" || fail "belfry_java_home is not a JDK of version 21 or later: $WANTED_JAVA"
JAVA_HOME=$WANTED_JAVA HOME=/nonexistent
find_java
(cd / && runuser -u nobody -- "$JAVA_HOME/bin/java" -version >/dev/null 2>&1) || fail "Other users than root cannot run the JDK in $JAVA_HOME."

"$home/bin/belfry" config --data "$STAGE/no-data" --config belfry.properties >/dev/null

if [ -f tls.crt ]; then
    command -v openssl >/dev/null || fail "TLS needs the program openssl on the host."
    openssl pkcs12 -export -in tls.crt -inkey tls.key -passin pass: -name belfry -passout pass:changeit -out https.p12 ||
        fail "belfry_tls_certificate and belfry_tls_key must be PEM files that belong together, with no passphrase."
    openssl x509 -in tls.crt -noout -checkend 0 >/dev/null || fail "belfry_tls_certificate has expired."
    case $TLS_NAME in *:*) check=-checkip ;; *[!0-9.]*) check=-checkhost ;; *) check=-checkip ;; esac
    openssl x509 -in tls.crt -noout $check "$TLS_NAME" | grep -q 'does match' ||
        fail "belfry_tls_certificate is not valid for $TLS_NAME. Set belfry_tls_name to one of its names."

    # Every export has other bytes, so the installed store stays if its content is the same.
    content() { openssl pkcs12 -in "$1" -passin pass:changeit -nodes 2>/dev/null; }
    if [ "$(content https.p12)" = "$(content /etc/belfry/https.p12)" ]; then cp /etc/belfry/https.p12 .; fi

    # With this file the belfry command reaches this very node under the certificate's name, whatever DNS says.
    case $BIND in
        0.0.0.0 | ::) address=127.0.0.1 ;;
        *) address=$(getent hosts "$BIND" || echo "$BIND") ;;
    esac
    echo "${address%% *} $TLS_NAME" >hosts
fi

printf '{"java": "%s", "home": "%s"}\n' "$JAVA_HOME" "$home"
