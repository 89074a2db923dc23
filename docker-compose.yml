# PostgreSQL, each app, and a proxy that ends TLS. See docs/operating.md for the three values in .env.
name: tieline

x-app: &app
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 40s
  depends_on:
    postgres: { condition: service_healthy }
  environment:
    DATABASE_URL: postgres://tieline:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/tieline
    TIELINE_SECRET_KEY: ${TIELINE_SECRET_KEY:?set it in .env}
    TIELINE_PUBLIC_URL: ${TIELINE_PUBLIC_URL:?set it in .env}
    TIELINE_ADMIN_KEY: ${TIELINE_ADMIN_KEY:-}
    TIELINE_TRUSTED_PROXIES: 172.28.0.0/24
  healthcheck:
    test:
      - CMD
      - node
      - -e
      - "fetch('http://127.0.0.1:3000/health/ready').then((r) => process.exit(r.ok ? 0 : 1))"
    interval: 10s
    start_period: 60s

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256m
    environment:
      POSTGRES_USER: tieline
      POSTGRES_DB: tieline
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, since the server that sets a new database up listens only on a socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=tieline]
      interval: 5s

  acp:
    <<: *app
    command: [serve, --app, acp, --host, 0.0.0.0, --port, '3000']

  settlement:
    <<: *app
    command: [serve, --app, settlement, --host, 0.0.0.0, --port, '3000']

  proxy:
    image: traefik:v3
    restart: unless-stopped
    depends_on:
      acp: { condition: service_healthy }
      settlement: { condition: service_healthy }
    command:
      - --global.checkNewVersion=false
      - --global.sendAnonymousUsage=false
      - --entryPoints.https.address=0.0.0.0:8443
      - --entryPoints.https.transport.respondingTimeouts.readTimeout=300s
      - --providers.file.filename=/etc/tieline/proxy.yml
    ports:
      - '443:8443'
    volumes:
      - ./deploy:/etc/tieline:ro

networks:
  default:
    ipam:
      config:
        - subnet: 172.28.0.0/24

volumes:
  postgres:
