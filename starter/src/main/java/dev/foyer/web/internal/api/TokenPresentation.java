package dev.foyer.web.internal.api;

import dev.foyer.core.OAuthException;
import dev.foyer.core.bridge.internal.ApiCall;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.ClientHttpRequestInterceptor;
import org.springframework.http.client.ClientHttpResponse;

/** Presents a token in one call, and sends that again at most once for a DPoP nonce and once for a new token. */
public final class TokenPresentation {
    private static final Logger log = LoggerFactory.getLogger(TokenPresentation.class);

    private final TokenSource source;
    private final BooleanSupplier repeatable;
    private ApiCall call;
    private boolean renewed;

    /** Sends the request with these headers added. */
    interface Sender {
        ClientHttpResponse send(Map<String, String> proof) throws IOException;
    }

    TokenPresentation(TokenSource source, ApiCall call, BooleanSupplier repeatable) {
        this.source = source;
        this.call = call;
        this.repeatable = repeatable;
    }

    /** For a client of the app's own, which has the whole body at hand. */
    public static ClientHttpRequestInterceptor asInterceptor(TokenSource source) {
        return (request, body, execution) -> {
            ApiCall call = source.call(null);
            source.checkStart(call, request.getURI());
            return new TokenPresentation(source, call, () -> true)
                    .send(request.getMethod(), request.getURI(), proof -> {
                        request.getHeaders().setAll(proof);
                        return execution.execute(request, body);
                    });
        };
    }

    ClientHttpResponse send(HttpMethod method, URI url, Sender sender) throws IOException {
        ClientHttpResponse response = sendProven(method.name(), url, sender);
        // Also if the call cannot be repeated, so that the next one has a new token.
        if (response.getStatusCode().value() != 401
                || asksForANonce(response)
                || !renew()
                || !repeatable.getAsBoolean()) {
            return response;
        }
        response.close();
        return sendProven(method.name(), url, sender);
    }

    private ClientHttpResponse sendProven(String method, URI url, Sender sender) throws IOException {
        ClientHttpResponse response = sender.send(call.headers(method, url));
        Map<String, String> repeat =
                call.headersForARepeat(method, url, response.getStatusCode().value(), name -> header(response, name));
        if (repeat == null || !repeatable.getAsBoolean()) {
            return response;
        }
        response.close();
        ClientHttpResponse second = sender.send(repeat);
        call.noteNonce(url, name -> header(second, name));
        return second;
    }

    /** Whether there is another token now. If not, the API's answer says more than why. */
    private boolean renew() {
        if (renewed) {
            return false;
        }
        renewed = true;
        String rejected = call.mark();
        try {
            call = source.call(rejected);
        } catch (OAuthException e) {
            log.debug("A token that an API rejected is not renewed. {}", e.getMessage());
        }
        return !call.mark().equals(rejected);
    }

    private static boolean asksForANonce(ClientHttpResponse response) {
        return header(response, HttpHeaders.WWW_AUTHENTICATE).stream()
                .anyMatch(challenge -> challenge.contains("use_dpop_nonce"));
    }

    /** Spring 6.2 and 7 have no getter for all of a header's values in common. */
    private static List<String> header(ClientHttpResponse response, String name) {
        List<String> found = new ArrayList<>();
        response.getHeaders().forEach((each, values) -> {
            if (each.equalsIgnoreCase(name)) {
                found.addAll(values);
            }
        });
        return found;
    }
}
