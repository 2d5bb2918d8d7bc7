package dev.foyer.core.provider;

import dev.foyer.core.internal.settings.AuthParameters;
import dev.foyer.core.internal.settings.Demand;
import dev.foyer.core.internal.settings.LoginWishes;
import dev.foyer.core.internal.settings.Problems;
import dev.foyer.core.internal.text.HeaderText;
import dev.foyer.core.internal.text.Text;
import dev.foyer.core.provider.internal.ExchangeForm;
import dev.foyer.core.provider.internal.rules.ClientAuthRules;
import dev.foyer.core.provider.internal.rules.RequestRules;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a provider is sent. Extra parameters and headers cannot replace the protocol's own. */
public final class RequestSettings {

    /** With the least entropy that the engine allows. */
    private static final int SHORTEST_STATE = 126;

    private static final Set<String> OWN_TOKEN_PARAMS = Set.of(
            "grant_type",
            "code",
            "redirect_uri",
            "code_verifier",
            "refresh_token",
            "client_id",
            "client_secret",
            "client_assertion",
            "client_assertion_type");
    private static final Set<String> OWN_HEADERS = Set.of(
            "authorization",
            "content-type",
            "content-length",
            "transfer-encoding",
            "host",
            "connection",
            "expect",
            "upgrade",
            "dpop");

    private final Map<String, String> authParams = new LinkedHashMap<>();
    private final Map<String, String> offlineParams = new LinkedHashMap<>();
    private final Map<String, String> tokenParams = new LinkedHashMap<>();
    private final Map<String, String> tokenHeaders = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, String> userinfoHeaders = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private @Nullable TokenAuthStyle tokenAuthStyle;
    private @Nullable AssertionAudience assertionAudience;
    private @Nullable String secretIssuer;
    private @Nullable Set<String> defaultScopes;
    private @Nullable String userAgent;
    private @Nullable Set<String> offlineScopes;
    private Set<String> forwardParams = Text.words(List.of("login_hint", "ui_locales", "prompt"));
    private Set<String> optionalScopes = Set.of();
    private ExchangeForm exchangeForm = ExchangeForm.STANDARD;
    private boolean usePkce = true;
    private boolean supportsMaxAge = true;
    private boolean dropFragment;
    private int maxStateLength = Integer.MAX_VALUE;
    private UserinfoMethod userinfoMethod = UserinfoMethod.GET;
    private PkceMethod pkceMethod = PkceMethod.S256;
    private @Nullable Boolean useNonce;

    RequestSettings() {}

    /** Default: {@code HEADER} if the client has a secret and the provider offers it, else {@code BODY}. */
    public RequestSettings tokenAuthStyle(TokenAuthStyle style) {
        this.tokenAuthStyle = style;
        return this;
    }

    /** Default: at the token endpoint its URL; elsewhere the issuer, if there is one. */
    public RequestSettings assertionAudience(AssertionAudience audience) {
        this.assertionAudience = audience;
        return this;
    }

    /** For a provider that takes, as the client's secret, a JWT with this {@code iss} signed by the client's key. */
    public RequestSettings signedClientSecret(String issuer) {
        this.secretIssuer = issuer;
        return this;
    }

    /** What a client asks for unless it names scopes. Default: {@code openid profile email} with an issuer. */
    public RequestSettings defaultScopes(Collection<String> scopes) {
        this.defaultScopes = Text.words(scopes);
        return this;
    }

    /** Scopes that a login asks for only when a handler requires them. */
    public RequestSettings optionalScopes(Collection<String> scopes) {
        this.optionalScopes = Text.words(scopes);
        return this;
    }

    /** The scopes that a connected account needs for a refresh token. Default: {@code offline_access} with an issuer. */
    public RequestSettings offlineScopes(Collection<String> scopes) {
        this.offlineScopes = Text.words(scopes);
        return this;
    }

    /** A parameter of the authorization request that a connected account needs for a refresh token. */
    public RequestSettings offlineParam(String name, String value) {
        offlineParams.put(name.strip(), value.strip());
        return this;
    }

    /** The query parameters that a login link passes on. Default: {@code login_hint}, {@code ui_locales}, {@code prompt}. */
    public RequestSettings forwardParams(Collection<String> names) {
        this.forwardParams = Text.words(names);
        return this;
    }

    /** For a provider that insists on a certain User-Agent. */
    public RequestSettings userAgent(String userAgent) {
        this.userAgent = userAgent;
        return this;
    }

    /** Default: true. */
    public RequestSettings usePkce(boolean usePkce) {
        this.usePkce = usePkce;
        return this;
    }

    /** Default: {@code S256}. */
    public RequestSettings pkceMethod(PkceMethod method) {
        this.pkceMethod = method;
        return this;
    }

    /** Default: true where ID tokens are validated. */
    public RequestSettings useNonce(boolean useNonce) {
        this.useNonce = useNonce;
        return this;
    }

    /**
     * With false, for a provider that sends no {@code auth_time}, a session's {@code reauth-after} asks for no fresh
     * authentication. An explicit {@code max-age} still does. Default: true.
     */
    public RequestSettings supportsMaxAge(boolean supported) {
        this.supportsMaxAge = supported;
        return this;
    }

    /** For a provider that adds a fragment such as {@code #_=_} to its callback, which browsers carry on to the page. */
    public RequestSettings dropFragment(boolean drop) {
        this.dropFragment = drop;
        return this;
    }

    /** For a provider that limits the {@code state}, whose random value is shortened to fit. From 126. */
    public RequestSettings maxStateLength(int characters) {
        this.maxStateLength = characters;
        return this;
    }

    /** Default: {@code GET}. */
    public RequestSettings userinfoMethod(UserinfoMethod method) {
        this.userinfoMethod = method;
        return this;
    }

    /** For a provider whose token exchange is not that of RFC 8693: its grant type, the token's field and fixed ones. */
    public RequestSettings tokenExchangeForm(String grantType, String tokenField, Map<String, String> fields) {
        this.exchangeForm = new ExchangeForm(grantType, tokenField, Map.copyOf(fields));
        return this;
    }

    /** Adds to the authorization request. */
    public RequestSettings extraAuthParam(String name, String value) {
        authParams.put(name.strip(), value.strip());
        return this;
    }

    public RequestSettings extraTokenParam(String name, String value) {
        tokenParams.put(name.strip(), value.strip());
        return this;
    }

    public RequestSettings extraTokenHeader(String name, String value) {
        tokenHeaders.put(name.strip(), value.strip());
        return this;
    }

    public RequestSettings extraUserinfoHeader(String name, String value) {
        userinfoHeaders.put(name.strip(), value.strip());
        return this;
    }

    RequestRules build(boolean hasIssuer, boolean idTokenValidation, Problems problems) {

        refuseOwn(tokenParams, OWN_TOKEN_PARAMS, "extra-token-params.", problems);
        checkHeaders(tokenHeaders, "extra-token-headers.", problems);
        checkHeaders(userinfoHeaders, "extra-userinfo-headers.", problems);
        problems.check(
                maxStateLength >= SHORTEST_STATE,
                "max-state-length",
                "is below " + SHORTEST_STATE + ", and Foyer's state cannot be shorter.");
        authParams.keySet().forEach(name -> checkAuthParam(name, "extra-auth-params." + name, "", problems));
        forwardParams.forEach(
                name -> checkAuthParam(name, "forward-params", "has " + Text.quote(name) + ", which ", problems));
        AuthParameters.checkScopes(optionalScopes, "optional-scopes", problems);
        Set<String> offline =
                Objects.requireNonNullElse(offlineScopes, hasIssuer ? Set.of("offline_access") : Set.of());
        AuthParameters.checkScopes(offline, "offline-scopes", problems);
        offlineParams
                .keySet()
                .forEach(name -> checkAuthParam(name, "preset", "has " + Text.quote(name) + ", which ", problems));
        boolean nonce = Objects.requireNonNullElse(useNonce, idTokenValidation);
        problems.check(
                !nonce || idTokenValidation,
                "use-nonce",
                "needs a validated ID token to check the nonce in. Set issuer, or remove this.");
        problems.check(
                userAgent == null || HeaderText.isValue(userAgent),
                "preset",
                "sets a User-Agent that is not printable ASCII.");
        return new RequestRules(
                new ClientAuthRules(tokenAuthStyle, assertionAudience, secretIssuer),
                defaultScopes,
                optionalScopes,
                new LoginWishes(Demand.NONE, offline, copy(offlineParams)),
                forwardParams,
                userAgent,
                usePkce ? pkceMethod : null,
                nonce,
                copy(authParams),
                copy(tokenParams),
                copy(tokenHeaders),
                exchangeForm,
                userinfoMethod,
                copy(userinfoHeaders),
                supportsMaxAge,
                dropFragment,
                maxStateLength);
    }

    private static void checkAuthParam(String name, String setting, String subject, Problems problems) {
        String objection = AuthParameters.objectionTo(name);
        problems.check(objection == null, setting, subject + objection);
    }

    private static void checkHeaders(Map<String, String> headers, String setting, Problems problems) {
        refuseOwn(headers, OWN_HEADERS, setting, problems);
        headers.forEach((name, value) -> problems.check(
                HeaderText.isName(name) && HeaderText.isValue(value),
                setting + Text.oneLine(name),
                "must be a header name with a value of printable ASCII characters."));
    }

    private static void refuseOwn(Map<String, String> extras, Set<String> own, String setting, Problems problems) {
        extras.keySet()
                .forEach(name -> problems.check(
                        !own.contains(name.toLowerCase(Locale.ROOT)),
                        setting + name,
                        "belongs to the protocol, and Foyer sets it. Remove it."));
    }

    private static Map<String, String> copy(Map<String, String> values) {
        return Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }
}
