server.servlet.session.timeout: 2h
spring.security.oauth2.client:
  provider.work.issuer-uri: ${issuer}
  registration.work:
    client-id: shop
    client-secret: secret
    scope: openid, profile, email
