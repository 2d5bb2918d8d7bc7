package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import jakarta.servlet.Filter;
import java.util.Map;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.i18n.CookieLocaleResolver;

class TranslatedPagesTest {
    private static final String FRENCH = "Accept-Language: fr-CA, en;q=0.5";

    @RegisterExtension
    static final TestApp app = Shop.app(Languages.class)
            .with(
                    "spring.messages.basename=translated/messages",
                    "spring.messages.fallback-to-system-locale=false",
                    "spring.messages.use-code-as-default-message=true");

    private final HttpBrowser browser = app.browser();

    static class Languages {
        @Bean
        LocaleResolver localeResolver() {
            return new CookieLocaleResolver("language");
        }

        @Bean
        Filter gate(OAuthSession session) {
            return (request, response, chain) -> {
                if (request.getParameter("gated") != null) {
                    session.requestLogin();
                }
                chain.doFilter(request, response);
            };
        }
    }

    @ParameterizedTest
    @CsvSource({"fr-CA, fr, ltr", "fr-QQ-madeup, fr, ltr", "he, he, rtl", "ja, en, ltr", "qqq, en, ltr", "*, en, ltr"})
    void namesTheLanguageThatThePageIsIn(String asked, String language, String direction) {
        Element root =
                browser.get("/oauth/login", "Accept-Language: " + asked).html().expectFirst("html");

        assertThat(root.attr("lang")).isEqualTo(language);
        assertThat(root.attr("dir")).isEqualTo(direction);
    }

    @Test
    void keepsQuotesBracesAndMarkupAsText() {
        Document page = browser.get("/oauth/login", FRENCH).html();

        assertThat(page.title()).isEqualTo("Connexion à l'<b>épicerie</b> {} {x");
        assertThat(page.select("h1").text()).isEqualTo(page.title());
        assertThat(page.select("li").text()).isEqualTo("S'identifier {\"vite\"} <i>avec</i> Work");
    }

    @Test
    void keepsThePersonsNameAsText() {
        app.provider().signsIn(ScriptedProvider.SUBJECT, Map.of("name", "<u>{0}</u> d'{}"));
        browser.open("/oauth/login/work");

        assertThat(browser.get("/oauth/logout", FRENCH).html().select("p").text())
                .isEqualTo("Vous êtes <u>{0}</u> d'{}.");
    }

    @Test
    void marksWhatATranslationLeavesOutAsEnglish() {
        assertThat(browser.get("/oauth/login", FRENCH)
                        .html()
                        .select("[lang=en]")
                        .eachText())
                .containsExactly("Choose how you would like to continue.");
    }

    @Test
    void takesTheAppsOwnEnglish() {
        assertThat(browser.get("/oauth/signed-out").html().select("a").eachText())
                .containsExactly("Sign in again", "Back to the shop");
    }

    @Test
    void prefersTheTextOfAnErrorsCodeToThatOfItsKind() {
        browser.open("/oauth/login/work");

        Page page = browser.get("/office", FRENCH);

        assertThat(page.refusal()).isEqualTo("403 role_required");
        assertThat(page.html().select("main").text()).startsWith("Accès refusé Réservé au personnel.");
    }

    @ParameterizedTest
    @CsvSource({"/orders/7", "/public/plain?gated"})
    void followsTheAppsLocaleResolverInHandlersAndFilters(String address) {
        browser.setCookie("language", "fr");

        assertThat(browser.send("GET", address, "Accept-Language: en").json())
                .containsEntry("code", "login_required")
                .containsEntry("detail", "Vous n'êtes pas connecté.");
    }
}
