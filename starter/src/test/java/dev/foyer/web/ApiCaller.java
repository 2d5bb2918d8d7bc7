package dev.foyer.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foyer.web.testing.HttpBrowser;
import java.net.URI;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

/** Calls an API with the session's client, and shows the status and the body of the answer. */
@RestController
class ApiCaller {

    static String get(HttpBrowser browser, Object url) {
        return browser.get("/call?url=" + url).body();
    }

    @GetMapping("/call")
    String call(OAuthSession session, @RequestParam URI url, @RequestParam(required = false) String post) {
        RestClient client = session.restClient();
        RestClient.RequestHeadersSpec<?> request =
                post == null ? client.get().uri(url) : client.post().uri(url).body(post);
        return request.exchange((sent, answer) -> answer.getStatusCode().value() + " "
                + new String(answer.getBody().readAllBytes(), UTF_8));
    }
}
