---
__belfry_version: "{{ belfry_archive | basename | regex_replace('^belfry-|[.]tar[.]gz$', '') }}"
__belfry_release: /opt/belfry-{{ __belfry_version }}
# Beside the releases, so that one can be moved into place by a rename.
__belfry_stage: /opt/belfry.stage
__belfry_tls_name: "{{ belfry_tls_name or inventory_hostname }}"
# A link to the backup of an upgrade, from the change of version until the comparison has passed.
__belfry_unverified: "{{ belfry_backup_dir }}/unverified"

# The nodes of this host's cluster, itself included.
__belfry_nodes: >-
  {{ [inventory_hostname] if not belfry_db_url or belfry_db_url is search('//(localhost|127[.]|.::1)') else
     (groups['all'] | map('extract', hostvars) | selectattr('belfry_db_url', 'defined')
       | selectattr('belfry_db_url', 'eq', belfry_db_url) | map(attribute='inventory_hostname') | list
      + [inventory_hostname]) | unique | sort }}

__belfry_own_settings:
  belfry.server.heap: "{{ belfry_heap_mb }}MiB"
  belfry.http.bind: "{{ belfry_http_bind }}"
  belfry.http.port: "{{ belfry_http_port }}"
  belfry.https.keystore: "{{ '/etc/belfry/https.p12' if belfry_tls_certificate else '' }}"
  # The key store is guarded by its file mode, as a PEM key is, and not by this password.
  belfry.https.keystore-password: "{{ 'changeit' if belfry_tls_certificate else '' }}"
  belfry.db.url: "{{ belfry_db_url }}"
  belfry.db.user: "{{ belfry_db_user }}"
  belfry.db.password: "{{ belfry_db_password }}"
  belfry.broker.url: "{{ belfry_broker_url }}"
  belfry.broker.user: "{{ belfry_broker_user }}"
  belfry.broker.password: "{{ belfry_broker_password }}"
  belfry.admin.token: "{{ belfry_admin_token }}"
  belfry.secret.key: "{{ belfry_secret_key }}"
__belfry_settings: >-
  {{ belfry_settings | combine(__belfry_own_settings) | dict2items | rejectattr('value', 'in', ['', none]) | items2dict }}
# The same keys, spelt as environment variables.
__belfry_setting_names: "{{ __belfry_settings | map('upper') | map('regex_replace', '[.-]', '_') | sort }}"

# Each file on the control machine, by its path in the staging directory.
__belfry_uploads: >-
  {{ dict(belfry_files | map('basename') | map('regex_replace', '^', 'files/') | zip(belfry_files))
     | combine({'tls.crt': belfry_tls_certificate, 'tls.key': belfry_tls_key, 'rules': belfry_rules_file})
     | dict2items | selectattr('value') | list }}
