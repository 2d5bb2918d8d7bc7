package dev.foyer.web.internal.page;

import dev.foyer.core.OAuthError;
import dev.foyer.core.internal.ErrorCode;

/** What a person is told about an error, and the status that goes with it. The detail stays in the log. */
record Explanation(int status, String heading, String sentence, String action) {

    private static final String AGAIN = "Try again";

    static Explanation of(OAuthError error) {
        return switch (ErrorCode.kindOf(error)) {
            case TOO_SLOW ->
                new Explanation(
                        400,
                        "Sign-in took too long",
                        "For your safety, a sign-in has to be finished within a few minutes.",
                        AGAIN);
            case NO_COOKIE ->
                new Explanation(
                        400,
                        "Sign-in needs cookies",
                        "Allow cookies for this site, and finish signing in with the browser that you started in.",
                        AGAIN);
            case ALREADY_USED ->
                new Explanation(400, "This sign-in was already used", "Each sign-in works only once.", "Sign in again");
            case BAD_REQUEST ->
                new Explanation(
                        400,
                        "Sign-in did not work",
                        "This link is not part of a sign-in that was started here.",
                        "Sign in");
            case CANCELLED ->
                new Explanation(
                        403,
                        "Sign-in was not completed",
                        "It was cancelled, or the access that this site needs was not granted.",
                        AGAIN);
            case NOT_ALLOWED ->
                new Explanation(403, "Access denied", "You do not have access to this.", "Sign in again");
            case BAD_REPLY ->
                new Explanation(
                        502,
                        "Sign-in did not work",
                        "The sign-in service gave an answer that could not be accepted.",
                        AGAIN);
            case MISCONFIGURED ->
                new Explanation(
                        502,
                        "Sign-in is not set up correctly",
                        "Please tell the people who run this site, and give them the reference below.",
                        AGAIN);
            case UNAVAILABLE ->
                new Explanation(
                        503,
                        "Sign-in is unavailable",
                        "A service that it depends on is not answering. Please try again in a moment.",
                        AGAIN);
            case SIGNED_OUT ->
                new Explanation(401, "Please sign in", "You are not signed in, so nothing was done.", "Sign in");
        };
    }
}
