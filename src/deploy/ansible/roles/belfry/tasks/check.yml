---
- name: Check the variables
  ansible.builtin.assert:
    that: __belfry_problems | length == 0
    fail_msg: "{{ __belfry_problems }}"
    quiet: true
  vars:
    __belfry_problems: "{{ lookup('ansible.builtin.template', 'variable-problems.j2').splitlines() | map('trim') | select | list }}"

- name: Check the host, and find what is installed
  ansible.builtin.script: inspect-host.sh
  environment:
    DATA: "{{ belfry_data_dir }}"
    NEEDED_MB: "{{ belfry_heap_mb | int + 768 }}"
    SETTINGS: "{{ __belfry_setting_names | join(' ') }}"
    RELEASE: "{{ __belfry_release }}"
    UNVERIFIED: "{{ __belfry_unverified }}"
  register: __belfry_inspection
  changed_when: false
  check_mode: false

- name: Note what is installed
  ansible.builtin.set_fact:
    __belfry_host: "{{ __belfry_inspection.stdout_lines | last | from_json }}"
