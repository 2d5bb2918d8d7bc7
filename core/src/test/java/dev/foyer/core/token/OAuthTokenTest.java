package dev.foyer.core.token;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OAuthTokenTest {
    private final OAuthUser user = OAuthUser.builder("work", "42").build();

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "abc\r\nHost: other", "abcé"})
    void refusesAnAccessTokenThatCannotStandInAHeaderWithoutQuotingIt(String accessToken) {
        assertThatIllegalArgumentException()
                .isThrownBy(OAuthToken.builder(accessToken, Instant.EPOCH, user)::build)
                .withMessageNotContaining("abc");
    }

    @Test
    void takesAnEmptyValueForAMissingOne() {
        OAuthToken bare = OAuthToken.builder("access", Instant.EPOCH, user).build();

        assertThat(bare.toBuilder().refreshToken("").idToken("").nonce("").build())
                .isEqualTo(bare);
    }

    @Test
    void equalsItsCopyUntilThatIsChanged() {
        OAuthToken token = OAuthToken.builder("access", Instant.EPOCH, user)
                .refreshToken("refresh")
                .idToken("id")
                .nonce("nonce")
                .expiresAt(Instant.EPOCH.plusSeconds(60))
                .scopes(List.of("openid"))
                .build();

        assertThat(token.toBuilder().build()).isEqualTo(token).hasSameHashCodeAs(token);
        assertThat(token.toBuilder().refreshToken("other").build()).isNotEqualTo(token);
    }
}
