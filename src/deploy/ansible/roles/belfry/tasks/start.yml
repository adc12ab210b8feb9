---
- name: Start the service
  ansible.builtin.systemd:
    name: belfry
    state: started

- name: Wait until the server is ready
  ansible.builtin.script: await-ready.sh {{ belfry_data_dir }} {{ belfry_start_timeout | int }}
  changed_when: false
