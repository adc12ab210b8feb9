---
argument_specs:
  main:
    short_description: Install Belfry as a systemd service, or change its settings
    options: &options
      belfry_archive:
        type: str
        default: ""
        description: The file belfry-VERSION.tar.gz on the control machine. Only a backup does not need it.
      belfry_java_home:
        type: str
        default: ""
        description: A JDK of version 21 or later on the host. If this is empty, the role looks in the usual places.
      belfry_data_dir:
        type: str
        default: /var/lib/belfry
        description: The data directory.
      belfry_heap_mb:
        type: int
        default: 1024
        description: The server's largest Java heap, in MiB. The host needs 768 MiB more than this.
      belfry_http_bind:
        type: str
        default: 127.0.0.1
        description: The address that the API and the console listen on. 0.0.0.0 is all of them.
      belfry_http_port:
        type: int
        default: 8080
        description: Their port, from 1024 to 65535.
      belfry_tls_certificate:
        type: str
        default: ""
        description: A PEM file on the control machine with the certificate and its chain. With it, the port speaks HTTPS only.
      belfry_tls_key:
        type: str
        default: ""
        description: A PEM file on the control machine with the private key. It has no passphrase, but Ansible Vault may encrypt it.
      belfry_tls_name:
        type: str
        default: ""
        description: A host name or address that the certificate is valid for. If this is empty, it is the host's name in the inventory.
      belfry_db_url:
        type: str
        default: ""
        description:
          - The JDBC URL of an external PostgreSQL. If this is empty, Belfry runs its own.
          - Hosts that have the same URL in the inventory are one cluster, unless it names localhost.
      belfry_db_user:
        type: str
        default: belfry
        description: The external database's user.
      belfry_db_password:
        type: str
        default: ""
        description: That user's password.
      belfry_broker_url:
        type: str
        default: ""
        description: The URL of an external Artemis. If this is empty, Belfry runs its own. A cluster needs it.
      belfry_broker_user:
        type: str
        default: belfry
        description: The broker's user.
      belfry_broker_password:
        type: str
        default: ""
        description: That user's password. If this is empty, Belfry makes one for its own broker.
      belfry_admin_token:
        type: str
        default: ""
        description: The first administrator's token. If this is empty, Belfry makes one. A cluster needs it.
      belfry_secret_key:
        type: str
        default: ""
        description: 32 random bytes in base64 that encrypt stored secrets. If this is empty, Belfry makes them. A cluster needs it.
      belfry_settings:
        type: dict
        default: {}
        description: Any other settings by their keys, such as belfry.retention.events. They may hold secrets.
      belfry_files:
        type: list
        elements: str
        default: []
        description: Files on the control machine that settings refer to, such as a CA certificate. They go to /etc/belfry/files.
      belfry_rules_file:
        type: str
        default: ""
        description: A file of groups, subscriptions and definitions on the control machine. It is applied as it is, and not as a template.
      belfry_rules_prune:
        type: bool
        default: false
        description: Whether to delete the rules that this file does not name. A deleted subscription loses what waits for it.
      belfry_start_timeout:
        type: int
        default: 600
        description: How many seconds to wait until the server is ready. A server that takes longer is left running.
      belfry_backup_dir:
        type: str
        default: /var/backups/belfry
        description: The directory on the host in which each backup gets a directory.
      belfry_backup_keep:
        type: int
        default: 0
        description: How many backups to keep. 0 keeps all. Those that an upgrade made are always kept.
      belfry_backup_command:
        type: str
        default: ""
        description:
          - A shell command that saves the external database and broker. With either, a backup or upgrade needs it.
          - It runs on one host of a cluster while all are stopped, as the user belfry, in the new backup's directory.
          - Give the command "true" if you save them in another way.
      belfry_verify_exclude:
        type: list
        elements: str
        default: [jobs, schedules/*/nextAt]
        description: The paths that may differ from the snapshot after an upgrade, as for belfry verify --exclude.
  upgrade:
    short_description: Take a snapshot and a backup, start a newer Belfry, and compare it with the snapshot
    options: *options
  backup:
    short_description: Stop Belfry, save its data and settings, and start it again
    options: *options
