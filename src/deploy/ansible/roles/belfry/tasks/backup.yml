---
- name: Check the variables and the host
  ansible.builtin.import_tasks: check.yml
  vars:
    __belfry_needs_archive: false

- name: Check that there is something to back up
  ansible.builtin.assert:
    that: __belfry_host.installed | length > 0 and __belfry_host.stored | length > 0
    fail_msg: There is no Belfry in /opt/belfry with data in {{ belfry_data_dir }}.
    quiet: true

- name: Back up
  when: not ansible_check_mode
  vars:
    __belfry_backup: "{{ belfry_backup_dir }}/backup-{{ __belfry_host.time }}"
  block:
    - name: Prepare the backup
      ansible.builtin.import_tasks: backup_prepare.yml

    - name: Stop the service and save its data
      ansible.builtin.import_tasks: backup_save.yml

    - name: Start the service again
      ansible.builtin.import_tasks: start.yml
      when: __belfry_host.running

    - name: Remove old backups
      when: belfry_backup_keep | int > 0
      block:
        - name: List the backups
          ansible.builtin.find:
            paths: "{{ belfry_backup_dir }}"
            patterns: backup-????????T??????Z
            file_type: directory
          register: __belfry_backups

        - name: Remove all but the latest
          ansible.builtin.file:
            path: "{{ item }}"
            state: absent
          loop: "{{ (__belfry_backups.files | default([]) | map(attribute='path') | sort(reverse=true))[belfry_backup_keep | int :] }}"

    - name: Say where the backup is
      ansible.builtin.debug:
        msg: The backup is in {{ __belfry_backup }}. It holds secrets.
