package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.OAuthException;
import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.audit.AuditListener;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.core.token.UserMapper;
import dev.foyer.web.testing.TestApp;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Listeners and mappers run inside a refresh. If the session's bean joined that refresh, they would wait for themselves. */
class AskingDuringARefreshTest {
    @RegisterExtension
    static final TestApp app = Shop.app(SessionDesk.class, Asker.class);

    static class Asker implements AuditListener, UserMapper {
        final List<String> answers = new CopyOnWriteArrayList<>();
        private final OAuthSession session;

        Asker(OAuthSession session) {
            this.session = session;
        }

        @Override
        public void onEvent(AuditEvent event) {
            if (event.type() == AuditEvent.Type.TOKEN_REFRESHED) {
                ask("listener");
            }
        }

        @Override
        public OAuthUser map(OAuthUser user, OAuthToken token) {
            ask("mapper");
            return user;
        }

        private void ask(String who) {
            answers.add(who + " " + session.isAuthenticated() + " " + outcomeOf(OAuthSession::accessToken) + " "
                    + outcomeOf(OAuthSession::refresh));
        }

        private String outcomeOf(Consumer<OAuthSession> question) {
            try {
                question.accept(session);
                return "answered";
            } catch (OAuthException e) {
                return e.error().code();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"/desk/token, 10", "/desk/token-after/10, 0", "/desk/refresh, 0"})
    void showsThemNoSessionAndFinishesTheRefresh(String path, int minutesBefore) {
        Visitor sam = new Visitor(app);
        Asker asker = app.context().getBean(Asker.class);
        asker.answers.clear();
        app.clock().advance(Duration.ofMinutes(minutesBefore));

        sam.assertIsNewToken(sam.read(path));

        assertThat(sam.refreshes()).isOne();
        assertThat(asker.answers)
                .containsExactly(
                        "mapper false login_required login_required", "listener false login_required login_required");
    }
}
