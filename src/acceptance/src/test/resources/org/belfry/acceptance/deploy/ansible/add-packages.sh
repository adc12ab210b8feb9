#!/bin/sh
# Turns the base image's files in the directory $1 into those of a server: systemd, SSH, Python and a user who may use sudo.
# Run it in a mount namespace of its own.
set -eu
mount --rbind /dev "$1/dev"
mount -t proc proc "$1/proc"
exec chroot "$1" sh -eu <<'END'
printf '#!/bin/sh\nexit 101\n' >/usr/sbin/policy-rc.d # No package may start its service now.
chmod +x /usr/sbin/policy-rc.d
mkdir -p /var/lib/apt/lists/partial /var/cache/apt/archives/partial
apt-get update -qq
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends -o Dpkg::Options::=--force-unsafe-io \
    systemd openssh-server openssl python3 sudo </dev/null
rm -f /etc/systemd/system/timers.target.wants/*
sed -i 's/^hosts:.*/hosts: files/' /etc/nsswitch.conf # The hosts have no name server.
useradd --create-home deployer
echo 'deployer ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/deployer
echo 'AuthorizedKeysFile /run/deployer.pub' >/etc/ssh/sshd_config.d/deployer.conf
END
