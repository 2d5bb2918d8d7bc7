package dev.foyer.core.token;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OAuthUserTest {
    private final OAuthUser.Builder user = OAuthUser.builder("work", "42");

    @ParameterizedTest
    @CsvSource({"' ', 42", "work, ' '"})
    void needsAProviderAndAnId(String provider, String id) {
        assertThatIllegalArgumentException().isThrownBy(OAuthUser.builder(provider, id)::build);
    }

    @Test
    void takesAnEmptyNameOrAddressForAMissingOne() {
        OAuthUser bare = user.build();

        assertThat(user.name("").email("", true).build()).isEqualTo(bare);
    }

    @Test
    void isNamedByAddressOrIdForWantOfAName() {
        assertThat(user.build().name()).isEqualTo("42");
        assertThat(user.email("sam@example.test", false).build().name()).isEqualTo("sam@example.test");
        assertThat(user.name("Sam").build().name()).isEqualTo("Sam");
    }

    @Test
    void hasNoVerifiedAddressWithoutAnAddress() {
        assertThat(user.email(null, true).build().emailVerified()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "https://example.test/sam.png, https://example.test/sam.png",
        "javascript:alert(1),",
        "//example.test/sam.png,"
    })
    void keepsOnlyAWebUrlAsItsPicture(String given, String kept) {
        assertThat(user.picture(given).build().picture()).isEqualTo(kept);
    }

    @Test
    void doesNotChangeWithWhatItWasBuiltFrom() {
        List<String> teams = new ArrayList<>(List.of("blue"));
        OAuthUser built = user.claim("teams", teams).role("staff").build();
        teams.add("red");
        user.role("admin");

        assertThat(built.claims()).isUnmodifiable().containsEntry("teams", List.of("blue"));
        assertThat(built.roles()).isUnmodifiable().containsExactly("staff");
    }

    @Test
    void refusesAClaimThatNoStoreCouldKeep() {
        assertThatIllegalArgumentException()
                .isThrownBy(user.claim("since", Instant.EPOCH)::build)
                .withMessageContaining("java.time.Instant");
    }

    @Test
    void equalsItsCopyUntilThatIsChanged() {
        OAuthUser sam = user.name("Sam")
                .email("sam@example.test", true)
                .picture("https://example.test/sam.png")
                .role("staff")
                .claim("age", 30)
                .build();

        assertThat(sam.toBuilder().build()).isEqualTo(sam).hasSameHashCodeAs(sam);
        assertThat(sam.toBuilder().role("admin").build()).isNotEqualTo(sam);
    }
}
