---
- name: Install the settings and their files
  ansible.builtin.copy:
    src: "{{ __belfry_stage }}/{{ item }}"
    remote_src: true
    dest: /etc/belfry/{{ item }}
    owner: root
    group: belfry
    mode: "0640"
  loop: "{{ ['belfry.properties'] + __belfry_uploads | map(attribute='key') | select('match', 'files/') | list }}"
  diff: false

- name: Install the release's unit
  ansible.builtin.copy:
    src: "{{ __belfry_release }}/systemd/belfry.service"
    remote_src: true
    dest: /etc/systemd/system/belfry.service
    mode: "0644"

- name: Make the directory of the unit's additions
  ansible.builtin.file:
    path: /etc/systemd/system/belfry.service.d
    state: directory
    mode: "0755"

- name: Add this host's paths to the unit
  ansible.builtin.template:
    src: ansible.conf.j2
    dest: /etc/systemd/system/belfry.service.d/ansible.conf
    mode: "0644"

- name: Point /opt/belfry at the release
  ansible.builtin.file:
    src: belfry-{{ __belfry_version }}
    path: /opt/belfry
    state: link
    follow: false
  when: __belfry_host.installed != __belfry_version

# Not a handler, which would be forgotten if the run ended between the change and the restart.
- name: Find the files that are newer than the running server
  ansible.builtin.command: >-
    find /opt/belfry /etc/belfry /etc/systemd/system/belfry.service /etc/systemd/system/belfry.service.d
    ! -type d -newer /run/belfry/started
  register: __belfry_newer
  changed_when: false
  failed_when: false
  check_mode: false

- name: Enable the service, and restart it if needed
  ansible.builtin.systemd:
    name: belfry
    enabled: true
    daemon_reload: true
    state: "{{ 'restarted' if __belfry_newer.stdout or __belfry_newer.rc != 0 else 'started' }}"

- name: Wait until the server is ready
  ansible.builtin.script: await-ready.sh {{ belfry_data_dir }} {{ belfry_start_timeout | int }}
  changed_when: false
