foyer:
  keys: a-key-for-benchmarks-that-guards-nothing
  store:
    type: ${store}
    memory.sessions: 1GB
  session.idle-timeout: 2h
  providers:
    work:
      issuer: ${issuer}
      client-id: shop
      client-secret: secret
