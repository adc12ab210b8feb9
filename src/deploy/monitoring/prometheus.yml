# The alert rules expect a job named belfry. List every node, and not their load balancer.
global:
  scrape_interval: 15s
rule_files: [alerts.yml]
scrape_configs:
  - job_name: belfry
    authorization: {credentials_file: belfry.token}
    static_configs: [{targets: ["127.0.0.1:8080"]}]
