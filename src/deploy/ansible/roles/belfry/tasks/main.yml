---
- name: Check the variables and the host
  ansible.builtin.import_tasks: check.yml

- name: Check that this is no upgrade
  ansible.builtin.assert:
    that: "[__belfry_host.installed, __belfry_host.stored] | difference(['', __belfry_version]) | length == 0"
    fail_msg: >-
      This host has Belfry {{ __belfry_host.stored or __belfry_host.installed }}, and belfry_archive is {{ __belfry_version }}.
      To change the version, run upgrade.yml.
    quiet: true

- name: Install
  block:
    - name: Try the release and the settings
      ansible.builtin.import_tasks: stage.yml

    # Before the first installation there is nothing that --check could compare.
    - name: Put them in place
      when: not ansible_check_mode or __belfry_host.configured
      block:
        - name: Install the release
          ansible.builtin.import_tasks: release.yml

        - name: Set up the service
          ansible.builtin.import_tasks: service.yml

        - name: Apply the rules
          ansible.builtin.import_tasks: rules.yml
  always:
    - name: Clean up
      ansible.builtin.import_tasks: unstage.yml
