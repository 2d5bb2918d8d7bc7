# Keeps logins and sessions in the Redis that compose.yaml starts, so that they outlive a restart and several nodes share them.
# Every node needs the same key: export FOYER_KEYS=$(openssl rand -base64 32)
spring:
  data:
    redis:
      host: 127.0.0.1
      port: 6379

foyer:
  store:
    type: redis
