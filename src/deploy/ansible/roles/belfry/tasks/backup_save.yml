---
# Leaves the service stopped. If any node of the cluster fails, each starts again as it was, and fails.
- name: Save
  block:
    - name: Check that no node has dropped out
      ansible.builtin.assert:
        that: __belfry_nodes is subset(ansible_play_batch)
        fail_msg: Another node of the cluster has failed.
        quiet: true

    - name: Stop the service
      ansible.builtin.systemd:
        name: belfry
        state: stopped

    - name: Save the data directory and the settings
      ansible.builtin.script: save.sh {{ belfry_data_dir }} {{ __belfry_backup }}.partial
      environment:
        JAVA_HOME: "{{ belfry_java_home }}"
      changed_when: true

    - name: Run belfry_backup_command
      ansible.builtin.command:
        argv: [runuser, -u, belfry, --, sh, -c, 'umask 077; command=$(cat); (eval "$command") >command.log 2>&1']
        stdin: "{{ belfry_backup_command }}"
        chdir: "{{ __belfry_backup }}.partial"
      when: belfry_backup_command | length > 0 and inventory_hostname == __belfry_nodes | first
      changed_when: true
      no_log: true

    - name: Note that this node is saved
      ansible.builtin.set_fact:
        __belfry_saved: true

    - name: Check that every node is saved
      ansible.builtin.assert:
        that: __belfry_nodes | map('extract', hostvars) | map(attribute='__belfry_saved', default=false) is all
        fail_msg: Another node of the cluster has failed.
        quiet: true

    - name: Mark the backup as whole
      ansible.builtin.command:
        cmd: mv {{ __belfry_backup }}.partial {{ __belfry_backup }}
        creates: "{{ __belfry_backup }}"
  rescue:
    - name: Start the service again
      ansible.builtin.import_tasks: start.yml
      when: __belfry_host.running

    - name: Report the failed backup
      ansible.builtin.fail:
        msg: >-
          The backup failed, and Belfry {{ __belfry_host.installed }} is left in place.
          What was written, and any command.log of belfry_backup_command, is in {{ __belfry_backup }}.partial.
