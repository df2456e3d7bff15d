# Settings come from a .env file beside this one: see docs/hosting.md.
name: paydesk

services:
  paydesk:
    build: .
    env_file: .env
    environment:
      DATABASE_URL: postgres://paydesk:${POSTGRES_PASSWORD:?Set it in .env, to letters and digits}@postgres/paydesk
    # For a TLS proxy on the host.
    ports:
      - 127.0.0.1:3000:3000
    depends_on:
      postgres:
        condition: service_healthy
    init: true
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    restart: unless-stopped
    stop_grace_period: 1m

  postgres:
    image: postgres:18
    environment:
      POSTGRES_USER: paydesk
      POSTGRES_DB: paydesk
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql
    shm_size: 256m
    healthcheck:
      # Over TCP, since the temporary server of a first start listens on its socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=paydesk]
      interval: 5s
      retries: 20
    restart: unless-stopped
    stop_grace_period: 1m

volumes:
  postgres:
