# A Keycloak and a Redis for the sample, for development only. From the repository's root:
#
#   docker compose -f sample-app/compose.yaml up
#   export FOYER_KEYS=$(openssl rand -base64 32)
#   mvn -q -pl sample-app -am spring-boot:run -Dspring-boot.run.profiles=keycloak,redis
#
# Sign in as alice (an ordinary user), admin (the realm role "admin") or carol (the client role "admin").
# Each password is the username.
services:
  keycloak:
    image: quay.io/keycloak/keycloak:26.7.3
    command: start-dev --import-realm
    environment:
      KC_BOOTSTRAP_ADMIN_USERNAME: admin
      KC_BOOTSTRAP_ADMIN_PASSWORD: admin
      # The sample listens on loopback, which this name reaches under Docker Desktop only. Elsewhere the sample
      # learns of a logout in Keycloak at its next refresh.
      SAMPLE_BACKCHANNEL_LOGOUT_URL: http://host.docker.internal:8080/oauth/backchannel-logout/keycloak
    ports:
      - 127.0.0.1:8180:8080
    volumes:
      - ./keycloak/foyer-realm.json:/opt/keycloak/data/import/foyer-realm.json:ro
  redis:
    image: redis:7.4
    command: redis-server --appendonly yes
    ports:
      - 127.0.0.1:6379:6379
