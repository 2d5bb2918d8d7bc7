package dev.foyer.autoconfigure.internal.properties;

import dev.foyer.core.HostPolicy;
import dev.foyer.core.UnsafeSwitch;
import dev.foyer.core.internal.settings.Problems;
import dev.foyer.core.internal.settings.RefreshRules;
import dev.foyer.core.internal.settings.SessionRules;
import dev.foyer.core.internal.text.Text;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.NestedConfigurationProperty;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.core.env.Environment;

/**
 * Everything under {@code foyer}. A null is a setting that was left out, and takes core's default.
 *
 * @param enabled Whether Foyer is on. With false, nothing is guarded.
 * @param compatibility With spring-security, Foyer is the engine under an app that was written for oauth2Login.
 * @param providers The providers that people can sign in with, by id. An id that names a preset also picks it.
 * @param apis The APIs that the app calls with a token, by name.
 * @param keys Secrets of 32 bytes or more. The first seals and all open. Random at each start unless set.
 * @param publicUrl The app's root as browsers see it, with any path prefix. Taken from the request unless set.
 * @param basePath The path that Foyer's routes are under.
 * @param guard What needs a login: Spring MVC's handlers, or everything, which adds other servlets, filters and WebSocket endpoints.
 * @param publicPaths Path patterns that need no login.
 * @param autoRedirect Whether a signed-out visitor goes straight to the provider, when there is only one.
 * @param async Whether a callback frees its container thread while the provider answers.
 */
@ConfigurationProperties("foyer")
public record FoyerProperties(
        @DefaultValue("true") boolean enabled,
        @DefaultValue("none") Compatibility compatibility,
        @DefaultValue Map<String, ProviderProperties> providers,
        @DefaultValue Map<String, ApiProperties> apis,
        @DefaultValue List<String> keys,
        @Nullable String publicUrl,
        @DefaultValue("/oauth") String basePath,
        @DefaultValue("handlers") Reach guard,
        @DefaultValue List<String> publicPaths,
        @DefaultValue("true") boolean autoRedirect,
        @DefaultValue("false") boolean async,
        @NestedConfigurationProperty @DefaultValue StoreProperties store,
        @DefaultValue State state,
        @DefaultValue Cookie cookie,
        @DefaultValue Session session,
        @DefaultValue Refresh refresh,
        @DefaultValue Directory directory,
        @DefaultValue Hosts hosts,
        @DefaultValue Http http,
        @DefaultValue Csrf csrf,
        @DefaultValue Pages pages,
        @DefaultValue Unsafe unsafe) {

    @Override
    public String toString() {
        return "FoyerProperties" + providers.keySet();
    }

    public SessionRules sessionRules() {
        SessionRules usual = SessionRules.DEFAULTS;
        return new SessionRules(
                Objects.requireNonNullElse(session.idleTimeout(), usual.idleTimeout()),
                Objects.requireNonNullElse(session.maxLifetime(), usual.maxLifetime()),
                session.reauthAfter(),
                Objects.requireNonNullElse(session.indefinite(), usual.indefinite()),
                new RefreshRules(
                        Objects.requireNonNullElse(
                                refresh.lead(), usual.refresh().lead()),
                        Objects.requireNonNullElse(
                                refresh.proactive(), usual.refresh().proactive()),
                        Objects.requireNonNullElse(
                                refresh.checkInterval(), usual.refresh().checkInterval())),
                session.maxPerPerson(),
                Objects.requireNonNullElse(store.cache(), usual.cache()));
    }

    /** Whose settings, URLs and types Foyer speaks besides its own. */
    public enum Compatibility {
        NONE,
        SPRING_SECURITY
    }

    /** How far the guard reaches. */
    public enum Reach {
        HANDLERS,
        EVERYTHING
    }

    /**
     * The state of a login.
     *
     * @param ttl How long a person may take to sign in.
     * @param entropy The length of a state's random value, from 22 to 128 characters.
     */
    public record State(
            @DurationUnit(ChronoUnit.SECONDS) @Nullable Duration ttl,
            @Nullable Integer entropy) {}

    /**
     * Foyer's cookies.
     *
     * @param name The name of the session cookie, and the start of the login cookies' names.
     * @param path The path of the cookies, as browsers see it.
     * @param sameSite When browsers send the cookies with requests from other sites.
     * @param persistent Whether the session cookie outlives the browser, up to the session's own limits.
     * @param domain The domain whose hosts all get the session cookie. Only the app's own host unless set.
     * @param partitioned Whether the cookies work in another site's frame, apart for each such site. Implies same-site none.
     */
    public record Cookie(
            @DefaultValue("foyer") String name,
            @DefaultValue("/") String path,
            @DefaultValue("lax") SameSite sameSite,
            @DefaultValue("false") boolean persistent,
            @Nullable String domain,
            @DefaultValue("false") boolean partitioned) {}

    /** The values of a cookie's SameSite attribute. */
    public enum SameSite {
        LAX,
        STRICT,
        NONE
    }

    /**
     * The limits of a session.
     *
     * @param idleTimeout How long a session lives without a request.
     * @param maxLifetime How long a session lives after its login, however active it is.
     * @param reauthAfter How long after its login or last refresh a session ends.
     * @param indefinite Whether a session stays when its token has expired or cannot be refreshed.
     * @param maxPerPerson How many sessions one person may have. A further login ends their oldest. No limit unless set.
     * @param deviceBound Whether a session is bound to a key in its browser: where the browser can, or always.
     * @param deviceCookieTtl How long a bound session's cookies work in a browser that lacks its key.
     * @param closeStreams Whether a session's WebSockets and event streams are closed when it ends.
     */
    public record Session(
            @DurationUnit(ChronoUnit.SECONDS) @Nullable Duration idleTimeout,
            @DurationUnit(ChronoUnit.SECONDS) @Nullable Duration maxLifetime,
            @DurationUnit(ChronoUnit.SECONDS) @Nullable Duration reauthAfter,
            @Nullable Boolean indefinite,
            @Nullable Integer maxPerPerson,
            @DefaultValue("off") DeviceBound deviceBound,

            @DefaultValue("10m") @DurationUnit(ChronoUnit.SECONDS)
            Duration deviceCookieTtl,

            @DefaultValue("false") boolean closeStreams) {}

    /** Which sessions are bound to a device. */
    public enum DeviceBound {
        OFF,
        PREFER,
        REQUIRE
    }

    /**
     * When tokens are refreshed.
     *
     * @param proactive Whether a scheduler refreshes tokens ahead of requests.
     * @param lead How long before its expiry a token is due, though never before half its life.
     * @param checkInterval How often the scheduler looks for tokens that are due.
     */
    public record Refresh(
            @Nullable Boolean proactive,
            @DurationUnit(ChronoUnit.SECONDS) @Nullable Duration lead,
            @DurationUnit(ChronoUnit.SECONDS) @Nullable Duration checkInterval) {}

    /**
     * The app's ClientDirectory.
     *
     * @param ttl How long its answers are remembered.
     */
    public record Directory(
            @DurationUnit(ChronoUnit.SECONDS) @Nullable Duration ttl) {}

    /**
     * The host policy.
     *
     * @param allowed If set, the only hosts that are called. Takes the globs * and ?, and .example.com for a domain.
     * @param allowedHttp The hosts that may be reached by plain HTTP.
     * @param allowedPrivate The hosts at which a directory's providers may have addresses that are not public.
     */
    public record Hosts(
            @Nullable List<String> allowed,
            @Nullable List<String> allowedHttp,
            @Nullable List<String> allowedPrivate) {

        public HostPolicy policy() {
            HostPolicy policy = HostPolicy.defaults()
                    .withAllowed(allowed == null ? List.of() : Text.words(allowed))
                    .withAllowedPrivate(allowedPrivate == null ? List.of() : Text.words(allowedPrivate));
            return allowedHttp == null ? policy : policy.withAllowedHttp(Text.words(allowedHttp));
        }

        public void check(Problems problems) {
            problems.check(
                    allowed == null || !Text.words(allowed).isEmpty(),
                    "hosts.allowed",
                    "is empty. List the hosts, or remove it to allow all.");
        }
    }

    /**
     * Calls to providers.
     *
     * @param timeout The time for one attempt, from connecting to the last byte of the reply.
     * @param userAgent The User-Agent header.
     * @param sslBundle The SSL bundle whose trust store is used for providers.
     * @param proxy The host and port of an HTTP proxy for all calls to providers.
     */
    public record Http(
            @DurationUnit(ChronoUnit.SECONDS) @Nullable Duration timeout,
            @Nullable String userAgent,
            @Nullable String sslBundle,
            @Nullable String proxy,
            @DefaultValue Retry retry) {}

    /**
     * Retries of reads. A code or refresh token is never sent twice.
     *
     * @param attempts How often a read is tried in all.
     * @param backoff The longest first pause, which doubles with each attempt.
     * @param maxBackoff Where the doubling stops.
     */
    public record Retry(
            @Nullable Integer attempts,
            @DurationUnit(ChronoUnit.SECONDS) @Nullable Duration backoff,
            @DurationUnit(ChronoUnit.SECONDS) @Nullable Duration maxBackoff) {}

    /**
     * Exceptions to the check of cross-site requests.
     *
     * @param trustedOrigins Other origins whose pages may send unsafe requests with the session.
     * @param ignoredPaths Path patterns that are not checked.
     */
    public record Csrf(
            @DefaultValue List<String> trustedOrigins,
            @DefaultValue List<String> ignoredPaths) {}

    /**
     * Foyer's pages, and the app's own in their place.
     *
     * @param title The app's name, shown on Foyer's pages.
     * @param logo An image for the top of the pages: the path of a static file, or a classpath: or file: location.
     * @param color The colour of the buttons, as #rrggbb.
     * @param stylesheet CSS that comes after Foyer's own, located as the logo is.
     * @param deniedUrl The path of the app's own page for a signed-in person who is refused.
     * @param loginUrl The path of the app's own login page. It needs no login.
     * @param errorUrl The path of the app's own page for failed logins. It needs no login.
     * @param signedOutUrl The path of the app's own page after a logout. It needs no login.
     * @param frameAncestors The origins that may show Foyer's pages in a frame. Takes https://*.example.com for subdomains.
     */
    public record Pages(
            @Nullable String title,
            @Nullable String logo,
            @Nullable String color,
            @Nullable String stylesheet,
            @Nullable String deniedUrl,
            @Nullable String loginUrl,
            @Nullable String errorUrl,
            @Nullable String signedOutUrl,
            @DefaultValue List<String> frameAncestors) {}

    /**
     * Switches for local development. Each needs the profile dev or test.
     *
     * @param skipBrowserToken Whether a callback is accepted from any browser.
     * @param skipIdTokenSignature Whether ID tokens are believed without a look at their signature.
     * @param printErrors Whether error pages show the description that is otherwise only logged.
     * @param printStackTraces Whether every refusal is logged with its stack trace.
     * @param exposeErrorBody Whether descriptions quote the body of a provider's error reply.
     */
    public record Unsafe(
            @DefaultValue("false") boolean skipBrowserToken,
            @DefaultValue("false") boolean skipIdTokenSignature,
            @DefaultValue("false") boolean printErrors,
            @DefaultValue("false") boolean printStackTraces,
            @DefaultValue("false") boolean exposeErrorBody) {

        public List<UnsafeSwitch> switchedOn() {
            return Arrays.stream(UnsafeSwitch.values()).filter(this::isOn).toList();
        }

        public void check(Environment environment, Problems problems) {
            // Active, not merely the default: someone has to have said that this is not production.
            boolean development =
                    Arrays.stream(environment.getActiveProfiles()).anyMatch(Set.of("dev", "test")::contains);
            switchedOn()
                    .forEach(unsafe -> problems.check(
                            development,
                            unsafe.property().substring("foyer.".length()),
                            "is on, which needs the profile dev or test to be active. Remove it."));
        }

        private boolean isOn(UnsafeSwitch unsafe) {
            return switch (unsafe) {
                case SKIP_BROWSER_TOKEN -> skipBrowserToken;
                case SKIP_ID_TOKEN_SIGNATURE -> skipIdTokenSignature;
                case PRINT_ERRORS -> printErrors;
                case PRINT_STACK_TRACES -> printStackTraces;
                case EXPOSE_ERROR_BODY -> exposeErrorBody;
            };
        }
    }
}
