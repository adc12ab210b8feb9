---
# Adds what a running server does not notice: the release beside any other, the user, and the belfry command.
- name: Move the release into place
  ansible.builtin.command:
    cmd: mv {{ __belfry_staged.home }} {{ __belfry_release }}
    creates: "{{ __belfry_release }}"

- name: Make the group
  ansible.builtin.group:
    name: belfry
    system: true

# No home or shell is given, because usermod cannot change the home of a user whose server runs.
- name: Make the user
  ansible.builtin.user:
    name: belfry
    group: belfry
    system: true
    create_home: false

- name: Make the directories
  ansible.builtin.file:
    path: "{{ item.path }}"
    state: directory
    owner: "{{ item.owner }}"
    group: belfry
    mode: "{{ item.mode }}"
  loop:
    - {path: /etc/belfry, owner: root, mode: "0750"}
    - {path: /etc/belfry/files, owner: root, mode: "0750"}
    - {path: "{{ belfry_data_dir }}", owner: belfry, mode: "0700"}
  loop_control:
    label: "{{ item.path }}"

- name: Install the belfry command
  ansible.builtin.template:
    src: belfry.sh.j2
    dest: /usr/local/bin/belfry
    mode: "0755"

- name: Install the key store, which the command trusts too
  ansible.builtin.copy:
    src: "{{ __belfry_stage }}/{{ item }}"
    remote_src: true
    dest: /etc/belfry/{{ item }}
    owner: root
    group: belfry
    mode: "0640"
  loop: "{{ ['https.p12', 'hosts'] if belfry_tls_certificate else [] }}"
  diff: false
