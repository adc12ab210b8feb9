---
- name: Check the variables and the host
  ansible.builtin.import_tasks: check.yml

- name: Check that this is an upgrade
  ansible.builtin.assert:
    that: item.holds
    fail_msg: "{{ item.otherwise }}"
    quiet: true
  loop:
    - holds: "{{ __belfry_host.installed != '' and __belfry_host.stored != '' }}"
      otherwise: There is no Belfry in /opt/belfry with data in {{ belfry_data_dir }}. Run install.yml.
    - holds: "{{ __belfry_version is version(__belfry_host.installed or '0.0.0', '>=', version_type='semver') }}"
      otherwise: This host has Belfry {{ __belfry_host.installed }}, and there is no downgrade. Restore a backup.
    - holds: "{{ __belfry_host.stored in ['', __belfry_host.installed] or __belfry_host.unverified }}"
      otherwise: The data is from Belfry {{ __belfry_host.stored }}. Point /opt/belfry at that version first.
  loop_control:
    label: version

- name: Upgrade
  vars:
    # Once any node has the new version, the backup has been made, and the old version must not start again.
    __belfry_switched: >-
      {{ __belfry_version in __belfry_nodes | map('extract', hostvars) | map(attribute='__belfry_host.installed', default='') | list }}
  block:
    - name: Try the release and the settings
      ansible.builtin.import_tasks: stage.yml

    - name: Put them in place
      when: not ansible_check_mode
      block:
        - name: Install the release beside the old one
          ansible.builtin.import_tasks: release.yml

        - name: Save what the old version has
          ansible.builtin.import_tasks: before_upgrade.yml
          when: not __belfry_switched

        - name: Set up the service
          ansible.builtin.import_tasks: service.yml

        - name: Verify
          ansible.builtin.import_tasks: verify.yml
          when: not __belfry_switched or __belfry_host.unverified

        - name: Apply the rules
          ansible.builtin.import_tasks: rules.yml
  always:
    - name: Clean up
      ansible.builtin.import_tasks: unstage.yml
