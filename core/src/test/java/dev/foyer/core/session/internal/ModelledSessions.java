package dev.foyer.core.session.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.settings.RefreshRules;
import dev.foyer.core.internal.settings.SessionRules;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.session.internal.storage.SessionRecords;
import dev.foyer.core.store.SessionStore;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.testing.StoreCall;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;

/** Plays steps on two real nodes, and holds each answer against what a plain model of the sessions allows. */
final class ModelledSessions extends SessionScenario implements AutoCloseable {
    static final Duration IDLE = Duration.ofMinutes(30);
    private static final Duration MAX_LIFETIME = Duration.ofHours(1);
    private static final String SIGNED_IN = "signed in";
    private static final String SIGNED_OUT = "signed out";
    private static final String STORE_FAILED = "session_store_failed";

    private final List<Cookie> cookies = new ArrayList<>();
    private final Set<String> spentRefreshTokens = new HashSet<>();
    private final SlowReads reads = new SlowReads();
    private final SessionStore contents = store;
    private final FailingStore failing = new FailingStore(contents);
    private final Duration longestCache;
    private final Node strict;

    /** All that the model knows of a session. */
    private final class Cookie {
        final String id;
        final String person;
        final String sid;
        Instant end = clock.instant().plus(MAX_LIFETIME);
        Instant lastSeen = clock.instant();
        Instant lastOutage = Instant.EPOCH;

        Cookie(String id, String person, String sid) {
            this.sid = sid;
            this.id = id;
            this.person = person;
        }

        boolean isLive() {
            return clock.instant().isBefore(end) && clock.instant().isBefore(lastSeen.plus(IDLE));
        }
    }

    ModelledSessions(Duration firstCache, Duration secondCache) {
        longestCache = Collections.max(List.of(firstCache, secondCache));
        store = reads.around(StoreCall.storeThat(failing::answer));
        rules = new SessionRules(IDLE, MAX_LIFETIME, null, false, RefreshRules.DEFAULTS, 1, Duration.ZERO);
        strict = node(app);
        rules = new SessionRules(IDLE, MAX_LIFETIME, null, false, RefreshRules.DEFAULTS, null, firstCache);
        login(here(), null);
        rules = withCache(secondCache);
        there();
    }

    void play(Step step) {
        // Logins at one instant count as tabs of one browser, which hand over to each other.
        pass(step.action() == Step.Action.LOGIN_OVER_THE_COOKIE ? step.after().plus(MOMENT) : step.after());
        Cookie cookie = cookies.get(step.cookie() % cookies.size());
        // The idle time may run over by the cache's, and in between either answer is right.
        Instant idle = cookie.lastSeen.plus(IDLE);
        if (!clock.instant().isBefore(idle) && clock.instant().isBefore(idle.plus(longestCache))) {
            pass(longestCache);
        }
        Node node = step.onFirstNode() ? here() : there();
        switch (step.action()) {
            case REQUEST -> ask(step, cookie, List.of(node::find));
            case REQUESTS_ON_BOTH_NODES -> ask(step, cookie, List.of(here()::find, there()::find, node::find));
            case REFRESH -> ask(step, cookie, List.of(node::refresh));
            case LOGIN -> underFaults(step, () -> login(node, null));
            default -> endWhileInUse(step, node, cookie);
        }
        settle();
        // From the moment of the answer, with no time gone by.
        for (Cookie each : cookies) {
            if (!clock.instant().isBefore(each.end)) {
                assertThat(Stream.of(here(), there()).map(any -> answerTo(any::find, each)))
                        .as("an ended session after %s", step)
                        .containsOnly(SIGNED_OUT);
            }
        }
    }

    private void pass(Duration time) {
        clock.advance(time);
        nanos.advance(time);
    }

    /** Puts the provider and the store right, and lets the nodes catch up. */
    private void settle() {
        provider.behave();
        boolean failed = failing.recover();
        // Waits for a node that still has to save a refresh's result.
        Stream.of(here(), there(), strict).forEach(Node::stopUpkeep);
        // One of them may take a lease that nobody will give back, so requests would get 503 until it lapses.
        if (failing.deliverLateCalls()) {
            pass(LEASE);
        }
        // An end that met a failure was never confirmed, so copies may serve their time.
        if (failed) {
            nanos.advance(longestCache);
        }
    }

    /** The other node has just served the session, or is still reading it. */
    private void endWhileInUse(Step step, Node node, Cookie cookie) {
        Node other = step.onFirstNode() ? there() : here();
        AtomicInteger noted = new AtomicInteger();
        Runnable end = () -> {
            end(step, node, cookie);
            settle();
            noted.set(refreshes().size());
        };
        ask(Step.healthy(Step.Action.REQUEST, 0), cookie, List.of(other::find));
        if (step.overtakesARead()) {
            nanos.advance(longestCache);
            reads.overtake(() -> answerTo(other::find, cookie), end);
            refreshes().stream().skip(noted.get()).forEach(token -> noteRefresh(token, Step.Provider.HEALTHY, cookie));
        } else {
            end.run();
        }
    }

    private void end(Step step, Node node, Cookie cookie) {
        String key = SessionRecords.keyOf(cookie.id);
        List<Cookie> ofThePerson = cookies.stream()
                .filter(each -> each.person.equals(cookie.person))
                .toList();
        switch (step.action()) {
            case LOGIN_OVER_THE_COOKIE -> underFaults(step, () -> login(node, cookie));
            case LOGIN_PAST_THE_LIMIT -> {
                pass(MOMENT);
                login(strict, cookie.person, null);
                ended(ofThePerson);
            }
            case REFUSED_REFRESH -> ask(step.meeting(Step.Provider.REFUSING), cookie, List.of(node::refresh));
            // One that fails is carried out as soon as the store is back.
            case LOGOUT -> {
                underFaults(step, () -> node.logout(cookie.id));
                ended(List.of(cookie));
            }
            case LOGOUT_BEHIND_ANOTHER ->
                order(step, List.of(cookie), () -> {
                    contents.remove(key);
                    node.logout(cookie.id);
                });
            case BACK_CHANNEL_LOGOUT ->
                order(step, ofThePerson, () -> {
                    Map<String, Object> claims = logoutClaims();
                    claims.put("sub", cookie.person);
                    node.providerLogout().backChannel(protocol(), signed(claims));
                });
            case FRONT_CHANNEL_LOGOUT ->
                order(step, List.of(cookie), () -> node.providerLogout().frontChannel(protocol(), null, cookie.sid));
            case FRONT_CHANNEL_LOGOUT_BY_COOKIE -> {
                Session found = node.peek(cookie.id);
                if (found != null) {
                    order(step, List.of(cookie), () -> node.providerLogout().frontChannel(found));
                }
            }
            case ENDED_BY_THE_APP ->
                order(step, List.of(cookie), () -> node.userSessions().end("work", cookie.person, key));
            case ALL_ENDED_BY_THE_APP ->
                order(step, ofThePerson, () -> node.userSessions().endAll("work", cookie.person));
            default -> throw new IllegalArgumentException(step.toString());
        }
    }

    /** An order that fails is sent again. */
    private void order(Step step, List<Cookie> covered, Runnable order) {
        if (!underFaults(step, order)) {
            settle();
            order.run();
        }
        ended(covered);
    }

    private void ended(List<Cookie> gone) {
        gone.forEach(cookie -> cookie.end = clock.instant());
    }

    /** With all in good health, each session that should have survived can be refreshed, and no other. */
    void checkEveryCookie() {
        pass(LONGEST_PAUSE);
        for (int i = 0; i < cookies.size(); i++) {
            play(Step.healthy(Step.Action.REFRESH, i));
        }
    }

    @Override
    public void close() {
        provider.close();
    }

    private void login(Node node, Cookie previous) {
        login(node, "person-" + cookies.size() % 2, previous);
    }

    private void login(Node node, String person, Cookie previous) {
        String sid = UUID.randomUUID().toString();
        provider.signsIn(person, Map.of("sid", sid));
        cookies.add(0, new Cookie(signIn(node, previous == null ? null : previous.id), person, sid));
        if (previous != null) {
            ended(List.of(previous));
        }
    }

    private void ask(Step step, Cookie cookie, List<Function<String, Session>> requests) {
        switch (step.provider()) {
            case HEALTHY -> provider.behave();
            case DOWN -> provider.tokenEndpoint().replyAlways(Reply.status(503));
            case UNVERIFIABLE -> provider.idTokenHeader(header -> header.put("kid", "not-published-yet"));
            case REFUSING -> provider.tokenEndpoint().replyAlways(Reply.error(400, "invalid_grant"));
        }
        failing.failAsIn(step);
        boolean wasLive = cookie.isLive();
        int sentBefore = refreshes().size();

        List<CompletableFuture<String>> running = requests.stream()
                .map(request -> meanwhile(() -> answerTo(request, cookie)))
                .toList();
        List<String> answers = running.stream().map(CompletableFuture::join).toList();

        refreshes().stream().skip(sentBefore).forEach(token -> noteRefresh(token, step.provider(), cookie));
        if (wasLive && (step.storeCalls() > 0 || step.fault() != Step.Fault.DOWN)) {
            cookie.lastSeen = clock.instant();
        }
        List<String> allowed = allowedAnswers(wasLive, cookie);
        // A request with a valid token waits only briefly for another's refresh, and so may miss its refusal.
        if (wasLive && requests.size() > 1) {
            allowed.add(SIGNED_IN);
        }
        assertThat(answers).as("answers to %s", step).isSubsetOf(allowed);
    }

    private String answerTo(Function<String, Session> request, Cookie cookie) {
        try {
            Session session = request.apply(cookie.id);
            if (session == null) {
                return SIGNED_OUT;
            }
            assertThat(session.user().id()).isEqualTo(cookie.person);
            assertThat(session.token().expiresAt()).isAfter(clock.instant());
            return SIGNED_IN;
        } catch (OAuthException e) {
            return e.error().code().equals("session_ended")
                    ? SIGNED_OUT
                    : e.error().code();
        }
    }

    private void noteRefresh(String token, Step.Provider met, Cookie cookie) {
        assertThat(token).as("a refresh token that was sent").isNotIn(spentRefreshTokens);
        if (met != Step.Provider.DOWN) {
            spentRefreshTokens.add(token);
        }
        if (met == Step.Provider.REFUSING) {
            cookie.end = clock.instant();
        }
        cookie.lastOutage =
                met == Step.Provider.DOWN || met == Step.Provider.UNVERIFIABLE ? clock.instant() : Instant.EPOCH;
    }

    private List<String> allowedAnswers(boolean wasLive, Cookie cookie) {
        List<String> allowed = new ArrayList<>(List.of(cookie.isLive() ? SIGNED_IN : SIGNED_OUT));
        if (wasLive && clock.instant().isBefore(cookie.lastOutage.plus(LONGEST_PAUSE))) {
            allowed.add("refresh_unavailable");
        }
        if (failing.hasFailed()) {
            allowed.add(STORE_FAILED);
        }
        return allowed;
    }

    /** Whether the store let it finish. */
    private boolean underFaults(Step step, Runnable action) {
        failing.failAsIn(step);
        try {
            action.run();
            return true;
        } catch (OAuthException e) {
            assertThat(e.error().code()).isEqualTo(STORE_FAILED);
            assertThat(failing.hasFailed()).isTrue();
            return false;
        }
    }
}
