---
galaxy_info:
  author: The Belfry project
  description: Installs, upgrades and backs up Belfry as a systemd service
  license: Apache-2.0
  min_ansible_version: "2.14"
  platforms:
    - name: Debian
      versions: [all]
dependencies: []
