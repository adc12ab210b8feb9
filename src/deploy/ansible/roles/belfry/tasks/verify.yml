---
# The differences go to a file, because they show the content of events.
- name: Compare what the API returns with the snapshot
  ansible.builtin.command:
    argv: "{{ ['runuser', '-u', 'belfry', '--', 'sh', '-c', __belfry_verify, 'verify'] + __belfry_exclusions }}"
    chdir: "{{ __belfry_unverified }}"
  vars:
    __belfry_verify: /usr/local/bin/belfry verify snapshot.jsonl --ignore-added "$@" >verify.txt
    __belfry_exclusions: "{{ belfry_verify_exclude | map('regex_replace', '^', '--exclude=') | list }}"
  register: __belfry_comparison
  changed_when: false
  failed_when: __belfry_comparison.rc not in [0, 3]

- name: Check that nothing differs
  ansible.builtin.assert:
    that: __belfry_comparison.rc == 0
    fail_msg: >-
      Belfry {{ __belfry_version }} is running, but differs from the snapshot: see {{ __belfry_unverified }}/verify.txt.
      If clients made those changes, remove the link {{ __belfry_unverified }}. Otherwise restore the backup that it points to.
    quiet: true

- name: Note that the upgrade is verified
  ansible.builtin.file:
    path: "{{ __belfry_unverified }}"
    state: absent
