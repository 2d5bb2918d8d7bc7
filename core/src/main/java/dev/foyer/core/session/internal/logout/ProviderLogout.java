package dev.foyer.core.session.internal.logout;

import dev.foyer.core.flow.internal.Protocol;
import dev.foyer.core.flow.internal.logout.LogoutOrders;
import dev.foyer.core.flow.internal.logout.ProviderSession;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.concurrent.Retries;
import dev.foyer.core.internal.crypto.Digests;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.session.internal.storage.LogoutNotes;
import dev.foyer.core.session.internal.storage.SessionIndex;
import dev.foyer.core.session.internal.storage.SessionRecords;
import dev.foyer.core.store.internal.CodedErrorStore;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ends sessions on their provider's order, by the back channel or the front channel. */
public record ProviderLogout(
        CodedErrorStore store,
        SessionIndex index,
        SessionRecords records,
        LogoutNotes notes,
        SessionRemoval removal,
        Clock clock) {

    /** Carries out a back-channel logout, once per token. */
    public void backChannel(Protocol protocol, @Nullable String logoutToken) {
        LogoutOrders.LogoutToken order = protocol.logoutOrders().backChannel(logoutToken);
        checkUnspent(protocol, order);
        carryOut(protocol, order);
        // Only now, so that a provider can send the token again if the store failed half-way.
        Duration remaining =
                Duration.between(clock.instant(), order.acceptedUntil()).abs().plusSeconds(1);
        // It must also outlast a postponed copy of the order, which would end the person's next session.
        Duration life = Collections.max(List.of(remaining, Retries.PATIENCE));
        store.tell(marks -> marks.add(markerOf(protocol, order), new byte[] {1}, life));
    }

    /** The same for one that arrived earlier and failed. The token is not spent, since the provider may yet send it again. */
    void backChannelOf(Instant arrival, Protocol protocol, @Nullable String logoutToken) {
        LogoutOrders.LogoutToken order = protocol.logoutOrders().asOf(arrival).backChannel(logoutToken);
        checkUnspent(protocol, order);
        if (!clock.instant().isBefore(arrival.plus(Retries.PATIENCE))) {
            throw ErrorCode.ID_TOKEN_EXPIRED.exception("The logout token has waited for five minutes.");
        }
        carryOut(protocol, order);
    }

    /** Carries out a front-channel logout that names the provider's session. */
    public void frontChannel(Protocol protocol, @Nullable String issuer, String sid) {
        ProviderSession target = protocol.logoutOrders().frontChannel(issuer, sid);
        // No note: anyone can send this order, and must not fill the store by it.
        removal.logOut(covered(protocol, target), removal.cleared("frontchannel_logout"));
    }

    /** Carries out a front-channel logout that came with the session's own cookie instead. */
    public void frontChannel(Session session) {
        removal.logOut(List.of(session.key()), removal.cleared("frontchannel_logout"));
    }

    private void checkUnspent(Protocol protocol, LogoutOrders.LogoutToken order) {
        if (store.ask(marks -> marks.get(markerOf(protocol, order))) != null) {
            throw ErrorCode.LOGOUT_TOKEN_REPLAYED.exception("This logout token has been carried out before.");
        }
    }

    private void carryOut(Protocol protocol, LogoutOrders.LogoutToken order) {
        removal.logOutAll(
                () -> notes.orderedByProvider(protocol.identity(), order.target()),
                () -> covered(protocol, order.target()),
                removal.cleared("backchannel_logout"));
    }

    private static String markerOf(Protocol protocol, LogoutOrders.LogoutToken order) {
        return "logout-" + Digests.sha256Text(protocol.identity() + " " + order.id());
    }

    private List<String> covered(Protocol protocol, ProviderSession target) {
        return Stream.concat(
                        Stream.ofNullable(target.sid())
                                .map(sid -> SessionIndex.providerSession(protocol.identity(), sid)),
                        Stream.ofNullable(target.subject())
                                .map(subject -> SessionIndex.person(protocol.identity(), subject)))
                .flatMap(name -> records.toLogOutUnder(name).stream())
                .filter(session -> target.covers(index.providerSessionOf(session)))
                .map(Session::key)
                .distinct()
                .toList();
    }
}
