# Register an OAuth app with the callback URL http://localhost:8080/oauth/callback/github.
foyer:
  providers:
    github:
      client-id: ${GITHUB_CLIENT_ID}
      client-secret: ${GITHUB_CLIENT_SECRET}
      allow.anyone: true

sample:
  api:
    github: https://api.github.com/user/repos?sort=pushed&per_page=20
