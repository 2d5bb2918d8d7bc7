package dev.foyer.benchmarks;

import java.util.List;

/** Whole logins, from the guarded page back to it, with sessions in memory. */
final class LoginSuite {

    private LoginSuite() {}

    static void run(Provider provider) throws Exception {
        try (App foyer = new App(App.FOYER, Store.MEMORY, provider);
                App security = new App(App.SECURITY, Store.MEMORY, provider);
                App baseline = App.hasBaseline() ? new App(App.BASELINE, Store.MEMORY, provider) : null) {
            List<App> apps = baseline == null ? List.of(foyer, security) : List.of(foyer, security, baseline);
            Rounds<Double> rounds = new Rounds<>(apps, Browsers.AT_ONCE, Browsers::loginsPerSecond);
            Figures foyers = rounds.of(foyer, rate -> rate);
            Figures securitys = rounds.of(security, rate -> rate);
            foyers.print("Logins a second, Foyer", 0);
            securitys.print("Logins a second, Spring Security", 0);
            foyers.over(securitys).print("Foyer over Spring Security", 2);
            if (baseline != null) {
                rounds.of(baseline, rate -> rate).over(securitys).print("The baseline over Spring Security", 2);
            }
        }
    }
}
