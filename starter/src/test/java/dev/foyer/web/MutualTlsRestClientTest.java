package dev.foyer.web;

import static dev.foyer.core.testing.ScriptedProvider.CLIENT_ID;
import static dev.foyer.core.testing.ScriptedProvider.CLIENT_SECRET;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.Endpoint;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.core.testing.TestCertificate;
import dev.foyer.core.testing.TlsProxy;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.TestApp;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The provider {@code work} has a certificate, and {@code partner} has none. */
class MutualTlsRestClientTest {

    @RegisterExtension
    static final TestApp app = new TestApp(ApiCaller.class)
            .with(
                    "spring.ssl.bundle.pem.office.truststore.certificate=" + TestCertificate.pem(),
                    "spring.ssl.bundle.pem.shop.truststore.certificate=" + TestCertificate.pem(),
                    "spring.ssl.bundle.pem.shop.keystore.certificate=" + TestCertificate.pem(),
                    "spring.ssl.bundle.pem.shop.keystore.private-key=" + TestCertificate.keyPem(),
                    "foyer.http.ssl-bundle=office",
                    "foyer.http.timeout=30s",
                    "foyer.providers.work.ssl-bundle=shop",
                    "foyer.providers.partner.issuer=${foyer.providers.work.issuer}",
                    "foyer.providers.partner.client-id=" + CLIENT_ID,
                    "foyer.providers.partner.client-secret=" + CLIENT_SECRET);

    @AutoClose
    private final ScriptedProvider api = new ScriptedProvider();

    @AutoClose
    private final TlsProxy front = TlsProxy.askingForACertificate(api.origin());

    private final Endpoint orders = api.endpoint("/orders");
    private final Endpoint download = api.endpoint("/download");

    @BeforeEach
    void serve() {
        orders.replyAlways(Reply.html("tea"));
        download.replyAlways(Reply.html("file"));
    }

    @Test
    void showsTheCertificateOnlyWithTheTokensOfItsProvider() {
        assertThat(getOrdersAs("work")).isEqualTo("200 tea");
        assertThat(front.certifiedPaths()).hasSize(1);

        assertThat(getOrdersAs("partner")).isEqualTo("200 tea");
        assertThat(front.certifiedPaths()).hasSize(1);
    }

    @Test
    void showsTheCertificateAfterARedirectWithinTheOrigin() {
        orders.replyNext(Reply.redirect("/download"));

        assertThat(getOrdersAs("work")).isEqualTo("200 file");
        assertThat(front.certifiedPaths()).containsExactly("/orders", "/download");
    }

    @Test
    void showsNoCertificateOnceARedirectHasLeftTheOrigin() {
        try (TlsProxy elsewhere = TlsProxy.askingForACertificate(api.origin())) {
            orders.replyNext(Reply.redirect(elsewhere.origin() + "/download"));
            download.replyNext(Reply.redirect(front.origin() + "/download"));

            assertThat(getOrdersAs("work")).isEqualTo("200 file");
            assertThat(elsewhere.certifiedPaths()).isEmpty();
            assertThat(front.certifiedPaths()).containsExactly("/orders");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"work", "partner"})
    void neverFollowsARedirectFromHttpsToHttp(String provider) {
        orders.replyNext(Reply.redirect(download.url().toString()));

        assertThat(getOrdersAs(provider)).startsWith("302");
        assertThat(download.requests()).isEmpty();
    }

    private String getOrdersAs(String provider) {
        HttpBrowser browser = app.browser();
        browser.open("/oauth/login/" + provider);
        return ApiCaller.get(browser, front.origin() + "/orders");
    }
}
