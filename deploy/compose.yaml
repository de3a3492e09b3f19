# Two silos, PostgreSQL, a broker for the rigs, and a collector that prints what it receives.
#   export POSTGRES_PASSWORD=$(openssl rand -hex 24) FANGRID_KEYS=admin=$(openssl rand -hex 24)
#   docker compose -f deploy/compose.yaml up --build
name: fangrid

x-silo: &silo
  build: {context: .., dockerfile: deploy/Dockerfile}
  entrypoint: [tini, --, sh, -c]
  # The silo and gateway ports are open only on the network of this file, so they go without TLS.
  command:
    - >-
      exec fangrid serve --urls http://0.0.0.0:5801 --mqtt mqtt://mosquitto:1883
      --advertise "$$(hostname -i | cut -d ' ' -f 1)" --insecure-cluster
  environment:
    FANGRID_DATABASE: Host=postgres;Database=fangrid;Username=fangrid;Password=${POSTGRES_PASSWORD:?choose a password}
    FANGRID_KEYS: ${FANGRID_KEYS:?give at least admin=KEY}
    OTEL_EXPORTER_OTLP_ENDPOINT: http://collector:4317
  depends_on:
    postgres: {condition: service_healthy}
  restart: unless-stopped
  stop_grace_period: 45s

services:
  silo-1:
    <<: *silo
    ports: ["127.0.0.1:5801:5801"]
  silo-2:
    <<: *silo
    ports: ["127.0.0.1:5802:5801"]
  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: fangrid
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, fangrid]
      interval: 2s
      retries: 30
    restart: unless-stopped
  mosquitto:
    image: eclipse-mosquitto:2
    ports: ["127.0.0.1:1883:1883"]
    volumes: ["./mosquitto.conf:/mosquitto/config/mosquitto.conf:ro", "mosquitto:/mosquitto/data"]
    restart: unless-stopped
  collector:
    image: otel/opentelemetry-collector:0.111.0
    volumes: ["./collector.yaml:/etc/otelcol/config.yaml:ro"]
    restart: unless-stopped

volumes:
  postgres:
  mosquitto:
