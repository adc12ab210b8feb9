---
- name: Take a snapshot and a backup
  vars:
    __belfry_backup: "{{ belfry_backup_dir }}/upgrade-from-{{ __belfry_host.installed }}-{{ __belfry_host.time }}"
  block:
    - name: Prepare the backup
      ansible.builtin.import_tasks: backup_prepare.yml

    - name: Have the old version running
      ansible.builtin.import_tasks: start.yml
      when: not __belfry_host.running

    - name: Record what the API returns
      ansible.builtin.command:
        cmd: /usr/local/bin/belfry snapshot snapshot.jsonl
        chdir: "{{ __belfry_backup }}.partial"
      changed_when: true

    - name: Stop the service and save its data
      ansible.builtin.import_tasks: backup_save.yml

    - name: Note that the upgrade must be verified
      ansible.builtin.file:
        src: "{{ __belfry_backup }}"
        path: "{{ __belfry_unverified }}"
        state: link
        follow: false
