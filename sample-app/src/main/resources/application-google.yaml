# Register a web client with the redirect URI http://localhost:8080/oauth/callback/google.
foyer:
  providers:
    google:
      client-id: ${GOOGLE_CLIENT_ID}
      client-secret: ${GOOGLE_CLIENT_SECRET}
      allow.anyone: true

sample:
  api:
    google: https://openidconnect.googleapis.com/v1/userinfo
