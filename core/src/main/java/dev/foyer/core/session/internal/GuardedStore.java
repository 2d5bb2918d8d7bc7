package dev.foyer.core.session.internal;

import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.Text;
import dev.foyer.core.store.SessionStore;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The app's {@link SessionStore}, with whatever it throws turned into one coded error. */
final class GuardedStore {

    private final SessionStore store;

    GuardedStore(SessionStore store) {
        this.store = store;
    }

    <T extends @Nullable Object> @Nullable T ask(Function<SessionStore, T> operation) {
        try {
            return operation.apply(store);
        } catch (OAuthException e) {
            throw e;
        } catch (RuntimeException e) {
            throw ErrorCode.SESSION_STORE_FAILED.exception(
                    "The session store failed with " + Text.quote(e) + ". Check that it is up.", e);
        }
    }

    void tell(Consumer<SessionStore> operation) {
        ask(same -> {
            operation.accept(same);
            return null;
        });
    }
}
