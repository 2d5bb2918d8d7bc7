package dev.foyer.core.flow.internal;

import dev.foyer.core.HostPolicy;
import dev.foyer.core.UnsafeSwitch;
import dev.foyer.core.audit.internal.Auditor;
import dev.foyer.core.internal.KeyRing;
import dev.foyer.core.internal.http.ProviderHttp;
import dev.foyer.core.internal.observe.Observer;
import dev.foyer.core.store.JwksCache;
import dev.foyer.core.token.UserMapper;
import java.time.Clock;
import java.util.List;
import java.util.Set;

/** What all of an engine's clients have in common. */
public record Shared(
        Clock clock,
        KeyRing keys,
        HostPolicy hosts,
        ProviderHttp http,
        StateRules state,
        JwksCache jwksCache,
        Auditor auditor,
        List<Observer> observers,
        List<UserMapper> userMappers,
        Set<UnsafeSwitch> unsafe) {}
