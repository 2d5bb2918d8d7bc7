package dev.foyer.benchmarks;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Foyer with 10,000 live sessions and with 100,000, all of them in use, and proactive refresh on. */
final class ScaleSuite {

    private static final int FEW = 10_000;
    private static final int MANY = 100_000;
    private static final int DUE = 100;
    private static final int WATCH_SECONDS = 10;
    private static final String[] PROACTIVE = {"--foyer.refresh.proactive=true", "--foyer.refresh.check-interval=1s"};

    private ScaleSuite() {}

    static void run(Provider provider, Store store) throws Exception {
        try (App few = new App(App.FOYER, store, provider, PROACTIVE);
                App many = new App(App.FOYER, store, provider, PROACTIVE)) {
            fill(few, FEW);
            fill(many, MANY);

            Rounds<Wrk> rounds = new Rounds<>(List.of(few, many), Wrk.CONNECTIONS, Wrk::run);
            rounds.of(few, Wrk::perSecond).print("Requests a second, 10,000 sessions", 0);
            rounds.of(many, Wrk::perSecond).print("Requests a second, 100,000 sessions", 0);
            rounds.of(many, Wrk::perSecond).over(rounds.of(few, Wrk::perSecond)).print("100,000 over 10,000", 2);

            printIdleCost(few, many);
            provider.tokensLast(WATCH_SECONDS);
            Browsers.signIn(many, DUE);
            TimeUnit.SECONDS.sleep(WATCH_SECONDS);
            Figures.print("Refreshes in all, after " + DUE + " sessions fell due", "%d", provider.refreshes());
        }
    }

    private static void fill(App app, int sessions) throws Exception {
        // The first logins also load classes and fill pools.
        int first = 500;
        Browsers.signIn(app, first);
        long before = app.storedBytes();
        Browsers.signIn(app, sessions - first);
        Figures.print(
                String.format(Locale.ROOT, "Bytes a session, at %,d", sessions),
                "%,d",
                (app.storedBytes() - before) / (sessions - first));
    }

    private static void printIdleCost(App few, App many) throws InterruptedException {
        // Time for the compiler and the collector to settle.
        TimeUnit.SECONDS.sleep(3);
        Duration fewBefore = few.cpuTime();
        Duration manyBefore = many.cpuTime();
        TimeUnit.SECONDS.sleep(WATCH_SECONDS);
        Figures.print(
                "CPU ms in " + WATCH_SECONDS + " idle seconds, none due",
                "%d at 10,000, %d at 100,000",
                few.cpuTime().minus(fewBefore).toMillis(),
                many.cpuTime().minus(manyBefore).toMillis());
    }
}
