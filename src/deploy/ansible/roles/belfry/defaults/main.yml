---
# meta/argument_specs.yml describes these.
belfry_archive: ""
belfry_java_home: ""
belfry_data_dir: /var/lib/belfry
belfry_heap_mb: 1024
belfry_http_bind: 127.0.0.1
belfry_http_port: 8080
belfry_tls_certificate: ""
belfry_tls_key: ""
belfry_tls_name: ""
belfry_db_url: ""
belfry_db_user: belfry
belfry_db_password: ""
belfry_broker_url: ""
belfry_broker_user: belfry
belfry_broker_password: ""
belfry_admin_token: ""
belfry_secret_key: ""
belfry_settings: {}
belfry_files: []
belfry_rules_file: ""
belfry_rules_prune: false
belfry_start_timeout: 600
belfry_backup_dir: /var/backups/belfry
belfry_backup_keep: 0
belfry_backup_command: ""
belfry_verify_exclude: [jobs, schedules/*/nextAt]
