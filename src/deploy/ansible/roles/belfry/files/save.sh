#!/bin/sh
# Saves the stopped server's data directory $1, its settings and its unit in the directory $2.
set -eu
umask 077
cd "$2"
runuser -u belfry -- /opt/belfry/bin/belfry backup --data "$1" data.zip

# Made outside the directory, in which the service's user could have put a link.
cd /
tar -cf "$2.tar" $(ls -d etc/belfry etc/systemd/system/belfry.service* 2>/dev/null)
mv -T "$2.tar" "$2/settings.tar"
sync -f "$2"
