# Two nodes with PostgreSQL and Artemis. Run ./make-secrets first. See docs/containers.md.
x-node: &node
  image: belfry
  restart: unless-stopped
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: [no-new-privileges]
  stop_grace_period: 2m
  env_file: node.env
  secrets: [admin-token, secret-key, db-password, broker-password]
  networks: [api, broker, database]
  depends_on:
    database: {condition: service_healthy}
    broker: {condition: service_started}

services:
  node1:
    <<: *node
    ports: ["127.0.0.1:8081:8080"]
    volumes: ["node1:/var/lib/belfry"]

  node2:
    <<: *node
    ports: ["127.0.0.1:8082:8080"]
    volumes: ["node2:/var/lib/belfry"]

  database:
    image: postgres:17
    command: postgres -c max_connections=150 -c max_prepared_transactions=150
    restart: unless-stopped
    security_opt: [no-new-privileges]
    stop_grace_period: 2m
    environment:
      POSTGRES_USER: belfry
      POSTGRES_PASSWORD_FILE: /run/secrets/db-password
    secrets: [db-password]
    networks: [database]
    depends_on: [api-network]
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck: {test: pg_isready -h 127.0.0.1 -U belfry, interval: 5s, start_period: 1m}

  broker:
    image: apache/artemis:2.57.0
    entrypoint: [sh, /etc/belfry/broker/start]
    restart: unless-stopped
    cap_drop: [ALL]
    security_opt: [no-new-privileges]
    stop_grace_period: 2m
    secrets: [broker-password, consumer-password]
    networks: [broker]
    depends_on: [api-network]
    volumes: ["broker:/var/lib/artemis-instance", "./broker:/etc/belfry/broker:ro,z"]

  # Brings up the network api before the internal ones. Podman turns on the host's IP forwarding for it, and that
  # opens every internal network that is up already.
  api-network:
    image: belfry
    entrypoint: [sleep, infinity]
    restart: unless-stopped
    init: true
    read_only: true
    cap_drop: [ALL]
    healthcheck: {test: [NONE]}
    networks: [api]

networks:
  api: {name: belfry-api}
  broker: {name: belfry-broker, internal: true}
  database: {name: belfry-database, internal: true}

volumes: {node1: {}, node2: {}, database: {}, broker: {}}

secrets:
  admin-token: {file: ./secrets/admin-token}
  secret-key: {file: ./secrets/secret-key}
  db-password: {file: ./secrets/db-password}
  broker-password: {file: ./secrets/broker-password}
  consumer-password: {file: ./secrets/consumer-password}
