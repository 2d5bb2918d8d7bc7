package dev.foyer.test;

import java.util.List;
import java.util.Map;

/** What a person has allowed a client, and the claims that describe them. */
record Grant(String clientId, List<String> scopes, Map<String, Object> claims) {}
