---
# Checks the release, the JDK, the settings, the certificate, the database and the broker. It writes only to the staging
# directory, which the caller removes.
- name: Stage
  check_mode: false
  diff: false
  block:
    - name: Make an empty staging directory
      ansible.builtin.file:
        path: "{{ __belfry_stage }}{{ item.path }}"
        state: "{{ item.state }}"
        mode: "0700"
      loop:
        - {path: "", state: absent}
        - {path: /files, state: directory}
      changed_when: false

    - name: Upload the archive
      ansible.builtin.copy:
        src: "{{ belfry_archive }}"
        dest: "{{ __belfry_stage }}/archive.tar.gz"
        mode: "0600"
      when: not __belfry_host.unpacked
      changed_when: false

    - name: Upload the certificate, the rules and other files
      ansible.builtin.copy:
        src: "{{ item.value }}"
        dest: "{{ __belfry_stage }}/{{ item.key }}"
        mode: "0600"
      loop: "{{ __belfry_uploads }}"
      loop_control:
        label: "{{ item.value }}"
      changed_when: false

    - name: Write the settings
      ansible.builtin.template:
        src: belfry.properties.j2
        dest: "{{ __belfry_stage }}/belfry.properties"
        mode: "0600"
      changed_when: false

    - name: Unpack the archive, and check the JDK, the settings and the certificate
      ansible.builtin.script: check-stage.sh
      environment:
        STAGE: "{{ __belfry_stage }}"
        VERSION: "{{ __belfry_version }}"
        WANTED_JAVA: "{{ belfry_java_home }}"
        TLS_NAME: "{{ __belfry_tls_name }}"
        BIND: "{{ belfry_http_bind }}"
      register: __belfry_stage_check
      changed_when: false

    - name: Note the JDK and the release's directory
      ansible.builtin.set_fact:
        __belfry_staged: "{{ __belfry_stage_check.stdout_lines | last | from_json }}"

    - name: Log in to the database and connect to the broker
      ansible.builtin.script:
        cmd: CheckConnections.java {{ __belfry_stage }}
        executable: "{{ __belfry_staged.java }}/bin/java -Xmx128m -XX:TieredStopAtLevel=1 -cp '{{ __belfry_staged.home }}/lib/cli/*'"
      when: (belfry_db_url ~ belfry_broker_url) | length > 0
      changed_when: false
