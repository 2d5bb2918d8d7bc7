# Register an app with the redirect URI http://127.0.0.1:8080/oauth/callback/spotify, and add yourself to its users.
foyer:
  # Spotify refuses a redirect URI on "localhost".
  public-url: http://127.0.0.1:${server.port:8080}
  providers:
    spotify:
      client-id: ${SPOTIFY_CLIENT_ID}
      client-secret: ${SPOTIFY_CLIENT_SECRET}
      allow.anyone: true
      scopes: user-read-email, user-read-private, user-top-read

sample:
  api:
    spotify: https://api.spotify.com/v1/me/top/tracks?limit=20
