package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.Gate;
import dev.foyer.web.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ProactiveRefreshTest {
    @RegisterExtension
    static final TestApp app =
            Shop.app(SessionDesk.class).with("foyer.refresh.proactive=true", "foyer.refresh.check-interval=20ms");

    @Test
    void refreshesWithoutARequest() throws InterruptedException {
        Visitor sam = new Visitor(app);
        Gate gate = app.provider().tokenEndpoint().hold();

        app.clock().advance(Visitor.UNTIL_EXPIRY);

        gate.awaitArrival();
        gate.open();
        sam.assertIsNewToken(sam.read("/desk/token"));
        assertThat(sam.refreshes()).isOne();
    }
}
