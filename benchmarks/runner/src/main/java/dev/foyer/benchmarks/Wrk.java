package dev.foyer.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One run of wrk, in which every answer was a signed-in 200. */
record Wrk(long requests, double perSecond, double p99Millis) {

    static final int CONNECTIONS = 32;

    static Wrk run(App app, int connections, int seconds) throws IOException {
        Process wrk = new ProcessBuilder(
                        "wrk",
                        "-t1",
                        "-c" + connections,
                        "-d" + seconds + "s",
                        "--timeout",
                        "30s",
                        "-s",
                        "runner/target/classes/signed-in.lua",
                        app.page().toString(),
                        "--",
                        app.cookies().toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(wrk.getInputStream().readAllBytes(), UTF_8);
        Matcher result =
                Pattern.compile("result ([1-9]\\d*) (\\d+) (\\d+) 0\\b").matcher(output);
        if (!result.find()) {
            throw new IllegalStateException("Not every answer was a signed-in 200:\n" + output);
        }
        long requests = Long.parseLong(result.group(1));
        return new Wrk(
                requests, requests * 1e6 / Long.parseLong(result.group(2)), Long.parseLong(result.group(3)) / 1e3);
    }
}
