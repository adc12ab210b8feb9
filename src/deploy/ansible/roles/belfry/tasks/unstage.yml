---
- name: Remove the staging directory
  ansible.builtin.file:
    path: "{{ __belfry_stage }}"
    state: absent
  changed_when: false
  check_mode: false
  diff: false
