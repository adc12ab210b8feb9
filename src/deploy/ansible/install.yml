---
- name: Install Belfry, or change its settings
  hosts: belfry
  become: true
  gather_facts: false
  # One host at a time, so that a cluster stays up. A failure spares the remaining hosts.
  serial: 1
  roles:
    - belfry
