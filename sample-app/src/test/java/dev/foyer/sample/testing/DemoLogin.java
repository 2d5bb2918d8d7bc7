package dev.foyer.sample.testing;

/** The demo provider's login page. */
public final class DemoLogin {
    private DemoLogin() {}

    public static void awaitPage(Chromium browser) {
        browser.awaitUrlStartingWith("http://127.0.0.1:");
    }

    /** Picks one of the accounts that the page offers. */
    public static void signIn(Chromium browser, String username) {
        awaitPage(browser);
        browser.click("button[value=" + username + "]");
    }
}
