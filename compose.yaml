# An index, two workers and the web app on one machine. Set POSTGRES_PASSWORD first.
# No Docker engine has run this file. docs/cluster.md says what is tested.
x-doorplate: &doorplate
  build: .
  init: true
  restart: unless-stopped
  environment:
    DOORPLATE_DB: postgres://doorplate@database/doorplate
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
  depends_on:
    database:
      condition: service_healthy

services:
  database:
    image: postgres:17
    restart: unless-stopped
    shm_size: 1gb
    environment:
      POSTGRES_USER: doorplate
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes:
      - index:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, doorplate]
      interval: 2s
      retries: 30

  worker:
    <<: *doorplate
    command: [worker]
    deploy:
      replicas: 2

  web:
    <<: *doorplate
    command: [serve, --host, 0.0.0.0]
    ports:
      - 127.0.0.1:8116:8116

volumes:
  index:
