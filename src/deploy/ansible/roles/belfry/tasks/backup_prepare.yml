---
- name: Check that the backup will be whole
  ansible.builtin.assert:
    that: belfry_backup_command | length > 0 or (belfry_db_url ~ belfry_broker_url) | length == 0
    fail_msg: Belfry's own backup does not hold an external database or broker. Set belfry_backup_command.
    quiet: true

- name: Check that the whole cluster takes part
  ansible.builtin.assert:
    that: __belfry_nodes is subset(ansible_play_batch)
    fail_msg: All nodes of a cluster must stop together, and this run lacks {{ __belfry_nodes | difference(ansible_play_batch) | join(', ') }}.
    quiet: true

- name: Make the backup's directory
  ansible.builtin.file:
    path: "{{ item.path }}"
    state: directory
    owner: "{{ item.owner }}"
    group: belfry
    mode: "{{ item.mode }}"
  loop:
    - {path: "{{ belfry_backup_dir }}", owner: root, mode: "0750"}
    - {path: "{{ __belfry_backup }}.partial", owner: belfry, mode: "0700"}
  loop_control:
    label: "{{ item.path }}"
