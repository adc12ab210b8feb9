#!/bin/sh
# Installs the release 1.0.0 that is built in /mnt as its manual says, with two settings in its environment file.
set -eu
cp -r /mnt/src/distribution/target/belfry /opt/belfry-1.0.0
rm -rf /opt/belfry-1.0.0/cache
ln -s belfry-1.0.0 /opt/belfry
useradd --system belfry
cp /mnt/src/archive/src/main/files/belfry.service /etc/systemd/system/
mkdir /etc/belfry
printf 'BELFRY_HTTP_PORT=8090\nBELFRY_JOBS_THREADS=1\n' >/etc/belfry/environment
systemctl enable --now belfry
