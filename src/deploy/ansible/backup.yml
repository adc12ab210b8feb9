---
- name: Back up Belfry
  hosts: belfry
  become: true
  gather_facts: false
  tasks:
    - name: Back up
      ansible.builtin.import_role:
        name: belfry
        tasks_from: backup
