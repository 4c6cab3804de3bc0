# The five services, NATS and MySQL on one machine. docs/kubernetes.md says how to make the secrets.
name: lobbypass

x-hardened: &hardened
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']

x-service: &service
  <<: *hardened
  image: lobbypass:1.0.0
  pull_policy: never
  depends_on: [nats, mysql]
  stop_grace_period: 30s
  healthcheck:
    test: [CMD, node, -e, "fetch('http://127.0.0.1:8080/health/ready').then(({ ok }) => process.exit(ok ? 0 : 1))"]
    interval: 30s
    start_period: 60s

x-bus: &bus
  NATS_URL: nats://nats:4222
  SECRET_KEY: ${SECRET_KEY:?}

x-owner: &owner
  <<: *bus
  DATABASE_URL: mysql://lobbypass:${MYSQL_PASSWORD:?}@mysql:3306/lobbypass

services:
  gateway:
    <<: *service
    build: { context: .., dockerfile: deploy/Dockerfile }
    command: [start, gateway]
    networks: [inside, outside]
    ports: ['${LISTEN_ADDRESS:-127.0.0.1}:8080:8080']
    environment:
      <<: *bus
      NATS_USER: gateway
      NATS_PASSWORD: ${NATS_GATEWAY:?}
      CONFIG_PASSWORD: ${CONFIG_PASSWORD:?}
      # A published port can hide the client's address, so no address is trusted.
      ACCESS_NETWORKS: none
      ACCESS_PROXIES: ${ACCESS_PROXIES:-none}

  settings:
    <<: *service
    command: [start, settings]
    networks: [inside]
    environment:
      <<: *owner
      NATS_USER: settings
      NATS_PASSWORD: ${NATS_SETTINGS:?}

  usermanager:
    <<: *service
    command: [start, usermanager]
    networks: [inside, outside]
    environment:
      <<: *owner
      NATS_USER: usermanager
      NATS_PASSWORD: ${NATS_USERMANAGER:?}

  printing:
    <<: *service
    command: [start, printing]
    networks: [inside, outside]
    environment:
      <<: *owner
      NATS_USER: printing
      NATS_PASSWORD: ${NATS_PRINTING:?}

  audit:
    <<: *service
    command: [start, audit]
    networks: [inside]
    environment:
      <<: *owner
      NATS_USER: audit
      NATS_PASSWORD: ${NATS_AUDIT:?}

  nats:
    <<: *hardened
    image: nats:2.12-alpine
    command: [--config, /etc/nats/nats.conf]
    networks: [inside]
    volumes: ['./kubernetes/base/nats:/etc/nats:ro', 'nats:/data']
    environment:
      NATS_GATEWAY: ${NATS_GATEWAY:?}
      NATS_SETTINGS: ${NATS_SETTINGS:?}
      NATS_USERMANAGER: ${NATS_USERMANAGER:?}
      NATS_PRINTING: ${NATS_PRINTING:?}
      NATS_AUDIT: ${NATS_AUDIT:?}

  mysql:
    <<: *hardened
    image: mysql:8.4
    user: '999:999'
    networks: [inside]
    volumes: ['mysql:/var/lib/mysql']
    tmpfs: ['/tmp', '/var/run/mysqld:mode=1777']
    environment:
      MYSQL_DATABASE: lobbypass
      MYSQL_USER: lobbypass
      MYSQL_PASSWORD: ${MYSQL_PASSWORD:?}
      MYSQL_RANDOM_ROOT_PASSWORD: 'yes'
      MYSQL_ROOT_HOST: localhost

networks:
  inside: { internal: true }
  outside: {}

volumes:
  nats: {}
  mysql: {}
