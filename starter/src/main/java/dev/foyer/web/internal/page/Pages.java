package dev.foyer.web.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foyer.core.OAuthError;
import dev.foyer.core.UnsafeSwitch;
import dev.foyer.core.internal.Digests;
import dev.foyer.core.internal.ErrorCode;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.HttpStatus;

/** Foyer's own pages. They load nothing, and their policy allows only their one style sheet and script. */
public final class Pages {

    private static final int MAX_LOCATION = 6 * 1024;
    private static final String STYLE = resource("page.css");
    private static final String SUBMIT = "document.forms[0].submit()";

    // No form-action: browsers apply it to redirects too, and a form here can end at any provider.
    private static final String POLICY = "default-src 'none'; style-src " + hash(STYLE) + "; script-src " + hash(SUBMIT)
            + "; img-src data:; base-uri 'none'; frame-ancestors 'none'";

    private static final String FRAME = """
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="robots" content="noindex">
            <link rel="icon" href="data:,">
            {}<title>{}</title>
            <style>{}</style>
            </head>
            <body>
            <main{}>
            {}<h1>{}</h1>
            {}
            </main>
            </body>
            </html>
            """;

    private final @Nullable String appTitle;
    private final boolean unsafePrintErrors;

    /** Where a button leads, and what it says. */
    public record Link(String label, String url) {}

    public Pages(@Nullable String appTitle, Set<UnsafeSwitch> unsafe) {
        this.unsafePrintErrors = unsafe.contains(UnsafeSwitch.PRINT_ERRORS);
        this.appTitle = appTitle;
    }

    public void login(HttpServletResponse response, List<Link> providers) throws IOException {
        Html buttons = Html.join(
                providers.stream().map(provider -> button("Continue with " + provider.label(), provider.url())));
        send(response, 200, "Sign in", Html.of("<p>Choose how you would like to continue.</p>\n{}", buttons));
    }

    public void confirmLogout(HttpServletResponse response, String name, String action, String homeUrl)
            throws IOException {
        Html body = Html.of("""
                <p>You are signed in as <bdi>{}</bdi>.</p>
                <form method="post" action="{}"><button class="button">Sign out</button></form>
                <a class="quiet" href="{}">Stay signed in</a>""", name, action, homeUrl);
        // Under no-referrer a form posts "Origin: null", which over plain HTTP is all that the cross-site check sees.
        send(
                response,
                200,
                "Sign out?",
                Html.of("<meta name=\"referrer\" content=\"same-origin\">\n"),
                Html.EMPTY,
                body);
    }

    public void signedOut(HttpServletResponse response, String loginUrl, String homeUrl) throws IOException {
        send(
                response,
                200,
                "You are signed out",
                Html.of(
                        "<p>You can close this tab now.</p>\n{}\n{}",
                        button("Sign in again", loginUrl),
                        home(homeUrl)));
    }

    /** A 303, or a page that does the same if the URL would burst the 8 KB that servlet containers allow for headers. */
    public void continueTo(HttpServletResponse response, String url) throws IOException {
        if (url.length() <= MAX_LOCATION) {
            Responses.redirect(response, HttpStatus.SEE_OTHER, url);
            return;
        }
        Html refresh = Html.of("<meta http-equiv=\"refresh\" content=\"0;url={}\">\n", url);
        send(response, 200, "One moment", refresh, Html.EMPTY, button("Continue", url));
    }

    public void error(HttpServletResponse response, OAuthError error, @Nullable String retryUrl, String homeUrl)
            throws IOException {
        Html retry =
                retryUrl == null ? Html.EMPTY : button(Explanation.of(error).action(), retryUrl);
        error(response, error, Html.of("{}\n{}", retry, home(homeUrl)));
    }

    /** For a signed-in person who may not see a page, though another account of theirs might. */
    public void denied(HttpServletResponse response, OAuthError error, String logoutUrl, String homeUrl)
            throws IOException {
        Html logout = Html.of("<a class=\"quiet\" href=\"{}\">Use another account</a>", logoutUrl);
        error(response, error, Html.of("{}<br>\n{}", home(homeUrl), logout));
    }

    private void error(HttpServletResponse response, OAuthError error, Html links) throws IOException {
        Explanation explanation = Explanation.of(error);
        boolean traced = !error.traceId().isEmpty() && !ErrorCode.LOGIN_REQUIRED.is(error);
        Html body = Html.of(
                "<p>{}</p>\n{}\n{}",
                sentence(error),
                links,
                traced ? Html.of("<p class=\"reference\">Reference <code>{}</code></p>", error.traceId()) : Html.EMPTY);
        send(
                response,
                explanation.status(),
                explanation.heading(),
                Html.EMPTY,
                Html.of(" data-error=\"{}\"", error.code()),
                body);
    }

    /** What a person or a script is told about the error. */
    String sentence(OAuthError error) {
        return unsafePrintErrors
                ? error.code() + ": " + error.description()
                : Explanation.of(error).sentence();
    }

    /** A page that posts these fields at once. The post starts on this site, so the browser sends all its cookies. */
    public void hop(HttpServletResponse response, String action, Map<String, String> fields) throws IOException {
        Html inputs = Html.join(fields.entrySet().stream()
                .map(field ->
                        Html.of("<input type=\"hidden\" name=\"{}\" value=\"{}\">", field.getKey(), field.getValue())));
        send(response, 200, "Signing you in", Html.of("""
                <p>This takes a moment.</p>
                <form method="post" action="{}">
                {}
                <button class="button">Continue</button>
                </form>
                <script>{}</script>""", action, inputs, Html.of(SUBMIT)));
    }

    private void send(HttpServletResponse response, int status, String heading, Html body) throws IOException {
        send(response, status, heading, Html.EMPTY, Html.EMPTY, body);
    }

    private void send(HttpServletResponse response, int status, String heading, Html head, Html attributes, Html body)
            throws IOException {
        String title = appTitle == null ? heading : heading + " · " + appTitle;
        Html app = appTitle == null ? Html.EMPTY : Html.of("<p class=\"app\">{}</p>\n", appTitle);
        response.setHeader("Content-Security-Policy", POLICY);
        Responses.write(
                response,
                status,
                "text/html;charset=UTF-8",
                Html.of(FRAME, head, title, Html.of(STYLE), attributes, app, heading, body)
                        .bytes());
    }

    private static Html button(String label, String url) {
        return Html.of("<a class=\"button\" href=\"{}\">{}</a>", url, label);
    }

    private static Html home(String url) {
        return Html.of("<a class=\"quiet\" href=\"{}\">Go to the home page</a>", url);
    }

    private static String hash(String inline) {
        return "'sha256-" + Base64.getEncoder().encodeToString(Digests.sha256(inline)) + "'";
    }

    private static String resource(String name) {
        try {
            // Browsers hash a style sheet after they have normalized its line ends.
            return new ClassPathResource(name, Pages.class)
                    .getContentAsString(UTF_8)
                    .replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
