package dev.foyer.core.session.internal.format;

import static dev.foyer.core.testing.ScriptedProvider.SUBJECT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foyer.core.session.internal.SessionScenario;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The requests of a session in memory share what was unpacked, as those of a cached one do. */
class UnpackerTest extends SessionScenario {
    @Test
    void unpacksARecordOnceAndItsSuccessorAnew() {
        String id = signIn();
        var first = here().find(id);
        String token = first.token().accessToken();

        assertThat(here().find(id).token().accessToken()).isSameAs(token);

        there().refresh(id);
        assertThat(here().find(id).token().accessToken())
                .isNotEqualTo(first.token().accessToken());
    }

    @Test
    void letsNoRequestChangeTheClaimsThatTheNextOneSees() {
        provider.signsIn(SUBJECT, Map.of("address", Map.of("lines", List.of("1 High Street"))));
        Map<String, Object> claims = here().find(signIn()).user().claims();
        Map<?, ?> address = (Map<?, ?>) claims.get("address");

        assertThatThrownBy(claims::clear).isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(address::clear).isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(((List<?>) address.get("lines"))::clear).isInstanceOf(UnsupportedOperationException.class);
    }
}
