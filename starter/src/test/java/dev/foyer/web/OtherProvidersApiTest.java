package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.Endpoint;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.TestApp;
import java.net.URI;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class OtherProvidersApiTest {
    @AutoClose
    private static final ScriptedProvider partner = new ScriptedProvider();

    @RegisterExtension
    static final TestApp app = withARealmAndAPartner(Shop.app(ApiCaller.class));

    private final HttpBrowser browser = app.browser();

    @BeforeEach
    void signInAtWork() {
        browser.open("/oauth/login/work");
    }

    @Test
    void sendsNothingToAnotherProvider() {
        Endpoint api = partner.endpoint("/api/direct");

        assertRefused(api.url(), api);
    }

    @Test
    void followsARedirectToAnotherProviderWithoutTheToken() {
        Endpoint api = partner.endpoint("/api/redirected");
        api.replyAlways(Reply.status(200).withBody("file"));

        assertThat(ApiCaller.get(browser, redirectTo(api, "/api/abroad"))).isEqualTo("200 file");
        assertThat(api.lastRequest().header("Authorization")).isNull();
    }

    @Test
    void followsNoRedirectToAnotherRealmOnTheSameOrigin() {
        Endpoint api = app.provider().endpoint("/realms/club/api");

        assertRefused(redirectTo(api, "/api/next-door"), api);
    }

    @Test
    void callsTheOwnProvidersApi() {
        Endpoint api = app.provider().endpoint("/api/own");
        api.replyAlways(Reply.status(200).withBody("tea"));

        assertThat(ApiCaller.get(browser, api.url())).isEqualTo("200 tea");
        assertThat(api.lastRequest().header("Authorization")).startsWith("Bearer ");
    }

    private void assertRefused(URI called, Endpoint forbidden) {
        assertThat(browser.get("/call?url=" + called).refusal()).endsWith("token_provider_mismatch");
        assertThat(forbidden.requests()).isEmpty();
    }

    private static URI redirectTo(Endpoint target, String path) {
        Endpoint own = app.provider().endpoint(path);
        own.replyAlways(Reply.redirect(target.url().toString()));
        return own.url();
    }

    private static TestApp withARealmAndAPartner(TestApp shop) {
        return shop.with(
                "foyer.providers.partner.issuer=" + partner.issuer(),
                "foyer.providers.partner.client-id=shop",
                "foyer.providers.club.issuer=" + shop.provider().origin() + "/realms/club",
                "foyer.providers.club.client-id=shop");
    }
}
