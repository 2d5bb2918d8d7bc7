package dev.foyer.web.internal.address;

import dev.foyer.autoconfigure.internal.properties.FoyerProperties;
import dev.foyer.autoconfigure.internal.properties.Given;
import dev.foyer.core.internal.settings.Problems;
import dev.foyer.core.internal.text.Text;
import dev.foyer.core.internal.text.Urls;
import java.net.URI;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The web layer's settings in their clean form. Paths are relative to the app, as a controller's are.
 */
public record WebSettings(
        @Nullable URI publicUrl,
        String basePath,
        boolean autoRedirect,
        boolean guardsEverything,
        FoyerProperties.DeviceBound deviceBound,
        PathPatterns publicPaths,
        Set<String> trustedOrigins,
        PathPatterns csrfIgnoredPaths,
        CookieSettings cookie,
        @Nullable String deniedPage,
        Map<OwnPage, String> appPages) {

    /** Notes what is wrong in {@code problems}; the result is of use only if nothing is. */
    public static WebSettings read(FoyerProperties given, Problems problems) {
        String basePath = Urls.withoutFinalSlash(path(given.basePath(), "base-path", problems));
        problems.check(!basePath.isEmpty(), "base-path", "must be a path below the root, such as /oauth.");
        URI publicUrl = problems.url(Given.text(given.publicUrl()), "public-url");
        problems.check(publicUrl == null || publicUrl.getRawQuery() == null, "public-url", "must have no query.");
        problems.check(
                given.session().deviceCookieTtl().toSeconds() > 0,
                "session.device-cookie-ttl",
                "must be a second or more.");
        String denied = Given.text(given.pages().deniedUrl());
        return new WebSettings(
                publicUrl,
                basePath,
                given.autoRedirect(),
                given.guard() == FoyerProperties.Reach.EVERYTHING,
                given.session().deviceBound(),
                PathPatterns.read(given.publicPaths(), "public-paths", problems),
                origins(given.csrf().trustedOrigins(), problems),
                PathPatterns.read(given.csrf().ignoredPaths(), "csrf.ignored-paths", problems),
                CookieSettings.read(given, publicUrl, problems),
                denied == null ? null : path(denied, "pages.denied-url", problems),
                appPages(given.pages(), problems));
    }

    public boolean bindsDevices() {
        return deviceBound != FoyerProperties.DeviceBound.OFF;
    }

    /** Where a page is: at the app's own path for it, or under the base path. */
    public String pathOf(OwnPage page) {
        return appPages.getOrDefault(page, basePath + page.path());
    }

    public String loginPath(String providerId) {
        return basePath + "/login/" + providerId;
    }

    public String callbackPath(String providerId) {
        return basePath + "/callback/" + providerId;
    }

    public String backChannelPath(String providerId) {
        return basePath + "/backchannel-logout/" + providerId;
    }

    public String connectionsPath() {
        return basePath + "/connections";
    }

    /** Whether a setting opens this path to anyone. */
    public boolean opens(String path, String method) {
        return publicPaths.matches(path)
                || (appPages.containsValue(path) && (method.equals("GET") || method.equals("HEAD")));
    }

    /** A provider's redirect URI: a full URL, or an app path. */
    public URI callbackOf(String providerId, @Nullable URI explicit) {
        return explicit != null ? explicit : URI.create(callbackPath(providerId));
    }

    private static Map<OwnPage, String> appPages(FoyerProperties.Pages given, Problems problems) {
        Map<OwnPage, String> pages = new EnumMap<>(OwnPage.class);
        for (OwnPage page : OwnPage.values()) {
            String path = Given.text(
                    switch (page) {
                        case LOGIN -> given.loginUrl();
                        case ERROR -> given.errorUrl();
                        case SIGNED_OUT -> given.signedOutUrl();
                    });
            if (path != null) {
                pages.put(page, path(path, page.setting(), problems));
            }
        }
        return Map.copyOf(pages);
    }

    private static Set<String> origins(List<String> given, Problems problems) {
        Set<String> origins = new HashSet<>();
        for (String text : Text.words(given)) {
            URI url = Urls.parse(Urls.withoutFinalSlash(text));
            if (url == null || !url.getRawPath().isEmpty()) {
                problems.add(
                        "csrf.trusted-origins",
                        "has " + Text.quote(text)
                                + ". Write each origin in full, without a path or wildcard: https://app.example.com.");
            } else {
                origins.add(Urls.origin(url));
            }
        }
        return Set.copyOf(origins);
    }

    static String path(String given, String setting, Problems problems) {
        String path = given.strip().startsWith("/") ? given.strip() : "/" + given.strip();
        problems.check(
                Problems.PLAIN_PATH.matcher(path).matches(),
                setting,
                "is " + Text.quote(given) + ". It must be a plain path in this app, such as /account/login.");
        return path;
    }
}
