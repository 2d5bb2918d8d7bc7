package dev.foyer.web;

import dev.foyer.core.testing.Eventually;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** People who each go their way on a thread of their own. */
final class Crowd {

    static final String LOGIN = "/oauth/login/work?return_to=/orders/7";

    private final List<CompletableFuture<Page>> visits;

    Crowd(List<Supplier<Page>> people) {
        visits = people.stream()
                .map(person -> CompletableFuture.supplyAsync(person, task -> new Thread(task).start()))
                .toList();
    }

    static Crowd signingIn(TestApp app, int size) {
        return new Crowd(Stream.generate(app::browser)
                .limit(size)
                .<Supplier<Page>>map(browser -> () -> browser.open(LOGIN))
                .toList());
    }

    /** All have been to the provider, and reach the callback together. */
    static Crowd returning(TestApp app, int size) {
        return new Crowd(
                Stream.generate(app::browser).limit(size).map(Crowd::approved).toList());
    }

    /** Waits until this many are through, and returns the outcomes of all who are. */
    List<String> await(int count) {
        Eventually.holds(count + " people are through", () -> through().count() >= count);
        return through()
                .map(CompletableFuture::join)
                .map(page -> page.status() == 200 ? page.body() : page.refusal())
                .toList();
    }

    List<String> awaitAll() {
        return await(visits.size());
    }

    private Stream<CompletableFuture<Page>> through() {
        return visits.stream().filter(CompletableFuture::isDone);
    }

    private static Supplier<Page> approved(HttpBrowser browser) {
        Page approval = browser.next(browser.get(LOGIN));
        return () -> browser.finish(approval);
    }
}
