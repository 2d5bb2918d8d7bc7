# A Keycloak for the sample, for development only. From the repository's root:
#
#   docker compose -f sample-app/keycloak/compose.yaml up
#   mvn -q -pl sample-app -am spring-boot:run -Dspring-boot.run.profiles=keycloak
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
    ports:
      - 127.0.0.1:8180:8080
    volumes:
      - ./foyer-realm.json:/opt/keycloak/data/import/foyer-realm.json:ro
