#!/bin/sh
# Runs the PostgreSQL in $1 with TLS. The working directory has the certificate, and the password of the user belfry.
set -eu
"$1/bin/initdb" --pgdata=postgres --username=belfry --pwfile=password --encoding=UTF8 --locale=C --no-sync
echo 'hostssl all all all scram-sha-256' >postgres/pg_hba.conf
exec "$1/bin/postgres" -D postgres --listen_addresses='*' --unix_socket_directories= \
    --ssl=on --ssl_cert_file="$PWD/identity.crt" --ssl_key_file="$PWD/identity.key"
