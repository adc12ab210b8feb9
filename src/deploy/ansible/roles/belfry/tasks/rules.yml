---
# The command lists the changed fields on its standard output, where they may show a URL or a header that is secret.
- name: Apply the rules file
  ansible.builtin.shell:
    cmd: |
      changes=$(/usr/local/bin/belfry rules diff {{ __belfry_arguments }})
      case $? in 0 | 3) ;; *) exit 1 ;; esac
      [ "$changes" != "No changes" ] || exit 0
      {{ 'true' if ansible_check_mode else '/usr/local/bin/belfry rules apply ' ~ __belfry_arguments }} >/dev/null && echo differed
    chdir: /
  vars:
    __belfry_arguments: "- {{ '--prune' if belfry_rules_prune | bool else '' }} <{{ __belfry_stage }}/rules"
  register: __belfry_rules
  changed_when: __belfry_rules.stdout == 'differed'
  check_mode: false
  throttle: 1
  when: belfry_rules_file | length > 0 and (__belfry_host.running or not ansible_check_mode)
