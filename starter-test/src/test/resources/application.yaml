# As an app has it in production: none of these variables is set, and nothing listens at these addresses.
server:
  address: 127.0.0.1
spring:
  main:
    banner-mode: "off"
  data:
    redis:
      repositories:
        enabled: false
foyer:
  keys: ${SHOP_KEY}
  http:
    timeout: 30s
  hosts:
    allowed: [localhost]
    allowed-http: [localhost]
  providers:
    work:
      issuer: https://localhost:1
      client-id: shop
      client-secret: ${SHOP_SECRET}
      scopes: [openid, orders]
      allow:
        email-domains: example.com
    partner-sso:
      preset: keycloak
      base-url: ${PARTNER_URL}
      private-key: ${PARTNER_KEY}
      profile: fapi2
      request-object: true
      response-mode: form_post.jwt
      ssl-bundle: partner
      decryption-key: ${PARTNER_DECRYPTION_KEY}
      require-encrypted: [id-token, jarm]
      resources: https://localhost:1/api
      acr-values: silver
      max-age: 5m
      claims-request: '{"id_token": {"birthdate": {"essential": true}}}'
