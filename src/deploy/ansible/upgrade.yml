---
- name: Upgrade Belfry
  hosts: belfry
  become: true
  gather_facts: false
  tasks:
    - name: Upgrade
      ansible.builtin.import_role:
        name: belfry
        tasks_from: upgrade
