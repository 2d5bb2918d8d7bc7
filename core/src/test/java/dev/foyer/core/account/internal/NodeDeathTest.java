package dev.foyer.core.account.internal;

import static dev.foyer.core.testing.AccountNode.OLD_KEY;
import static dev.foyer.core.testing.Refusals.errorOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.LoginScenario;
import dev.foyer.core.account.ConnectedAccount;
import dev.foyer.core.store.SessionStore;
import dev.foyer.core.testing.AccountNode;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.testing.StoreCall;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A node's store fails for good in the middle of a refresh, which is all that the other nodes see of a death. */
class NodeDeathTest extends LoginScenario {
    private final SessionStore store = SessionStore.inMemory(1 << 20, clock);
    private final AtomicInteger writesLeft = new AtomicInteger(Integer.MAX_VALUE);
    private ConnectedAccount dying;
    private String old;

    @BeforeEach
    void connectAndLetTheTokenExpire() {
        provider.rotateRefreshTokens();
        SessionStore mortal = StoreCall.storeThat(call -> {
            if (call.name().equals("replace") && writesLeft.decrementAndGet() < 0) {
                throw new IllegalStateException("dead");
            }
            return call.on(store);
        });
        dying = node(mortal).connect("sam", app.login());
        old = dying.accessToken();
        clock.advance(Duration.ofHours(2));
    }

    @Test
    void goesOnIfTheTokenWasNotSpent() {
        provider.tokenEndpoint().replyNext(Reply.hangUp());

        assertThat(afterADeathAtWrite(2).accessToken()).isNotEqualTo(old);
    }

    @Test
    void goesOnIfTheSpentTokensSuccessorWasSaved() {
        assertThat(afterADeathAtWrite(3).accessToken()).isNotEqualTo(old);
        assertThat(refreshTokensSent()).hasSize(2).doesNotHaveDuplicates();
    }

    @Test
    void asksOnceAndThenForReconnectingIfTheSuccessorDiedWithTheNode() {
        ConnectedAccount account = afterADeathAtWrite(2);

        assertThat(errorOf(account::accessToken).code()).isEqualTo("account_needs_reconnecting");
        clock.advance(Duration.ofHours(1));
        assertThat(errorOf(account::accessToken).code()).isEqualTo("account_needs_reconnecting");
        assertThat(refreshTokensSent()).hasSize(2);

        node(store).connect("sam", app.login());
        assertThat(account.accessToken()).isNotEqualTo(old);
    }

    /** A refresh writes its lease, then the next refresh token, then the rest. Returns the account on another node. */
    private ConnectedAccount afterADeathAtWrite(int number) {
        writesLeft.set(number - 1);
        assertThat(errorOf(dying::accessToken).code()).isEqualTo("session_store_failed");
        clock.advance(Duration.ofSeconds(66));
        return node(store).accounts().list("work", "sam").get(0);
    }

    private AccountNode node(SessionStore sessions) {
        return new AccountNode(provider.issuer(), sessions, clock, OLD_KEY);
    }

    private List<String> refreshTokensSent() {
        return provider.tokenEndpoint().requests().stream()
                .flatMap(request -> Stream.ofNullable(request.form().get("refresh_token")))
                .toList();
    }
}
