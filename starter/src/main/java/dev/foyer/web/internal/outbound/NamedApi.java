package dev.foyer.web.internal.outbound;

import dev.foyer.autoconfigure.internal.client.ApiRules;
import dev.foyer.autoconfigure.internal.properties.ApiProperties;
import dev.foyer.core.account.ConnectedAccount;
import dev.foyer.core.bridge.internal.ApiBridge;
import dev.foyer.core.bridge.internal.ApiCall;
import dev.foyer.core.bridge.internal.SessionView;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.web.internal.api.Caller;
import dev.foyer.web.internal.api.TokenSource;
import dev.foyer.web.internal.carry.PersonOfThread;
import java.net.URI;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The token of one API, for URLs under its root. */
record NamedApi(
        ApiRules rules,
        BaseUrl root,
        Supplier<ApiBridge> tokens,
        PersonOfThread person,
        @Nullable ConnectedAccount account)
        implements TokenSource {
    NamedApi as(ConnectedAccount chosen) {
        if (!chosen.provider().equals(rules.provider()) || rules.token() != ApiProperties.Token.USER) {
            throw ErrorCode.TOKEN_PROVIDER_MISMATCH.exception(
                    "The API " + rules.name() + " takes no token of an account at " + chosen.provider()
                            + ". Give it that provider, and token: user.");
        }
        return new NamedApi(rules, root, tokens, person, chosen);
    }

    @Override
    public ApiCall call(@Nullable String rejected) {
        if (account != null) {
            return tokens.get().ofAnAccount(account, rejected);
        }
        return switch (rules.token()) {
            case USER ->
                tokens.get()
                        .ofThePerson(ours(
                                rejected == null ? caller().withCurrentToken() : caller().afterRejection(rejected)));
            case APP -> tokens.get().ofTheApp(rules.name(), rules.provider(), rules.target(), rejected);
            case EXCHANGE ->
                tokens.get().exchangedFor(ours(caller().withCurrentToken()), rules.name(), rules.target(), rejected);
        };
    }

    @Override
    public void checkStart(ApiCall call, URI url) {
        if (!root.covers(url)) {
            throw ErrorCode.API_URL_OUTSIDE.exception(
                    "The URL is not under foyer.apis." + rules.name()
                            + ".base-url, so it gets no token. Give the path as a String, not a URI, with a slash in front and no \"..\" in it.");
        }
    }

    @Override
    public boolean follows(ApiCall call, URI first, URI target) {
        return root.covers(target);
    }

    @Override
    public Duration timeout() {
        return rules.timeout();
    }

    private Caller caller() {
        return person.caller()
                .orElseThrow(
                        () -> ErrorCode.LOGIN_REQUIRED.exception(
                                "This API takes a person's token, and this thread works for nobody. Call it in a request; or on Spring's task executor, with spring.task.execution.propagate-context on; or give the API token: app."));
    }

    private SessionView ours(SessionView session) {
        if (!session.user().provider().equals(rules.provider())) {
            throw session.deny(ErrorCode.PROVIDER_REQUIRED.exception("The API " + rules.name()
                    + " takes tokens of the provider " + rules.provider() + ", and this person signed in at another."));
        }
        return session;
    }
}
