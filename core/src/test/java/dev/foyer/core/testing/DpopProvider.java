package dev.foyer.core.testing;

import com.nimbusds.jose.util.JSONObjectUtils;
import java.net.http.HttpHeaders;
import java.text.ParseException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes a scripted provider insist on DPoP: it advertises endpoints that check proofs, in front of its own. */
public final class DpopProvider {

    public final DpopEndpoint token;
    public final DpopEndpoint userinfo;
    public final DpopEndpoint revocation;

    private final Clock clock;
    private final Map<String, String> keysByToken = new ConcurrentHashMap<>();

    public DpopProvider(ScriptedProvider provider, Clock clock) {
        this.clock = clock;
        token = new DpopEndpoint(
                provider.endpoint("/dpop/token"),
                clock,
                keysByToken,
                false,
                (request, proof) -> grant(provider.tokenEndpoint(), request, proof));
        revocation = new DpopEndpoint(
                provider.endpoint("/dpop/revoke"),
                clock,
                keysByToken,
                false,
                (request, proof) -> pass(provider.revocationEndpoint(), request));
        userinfo = resource(
                provider.endpoint("/dpop/userinfo"), request -> pass(provider.userinfoEndpoint(), asBearer(request)));
        provider.tokenReply(reply -> reply.put("token_type", "DPoP"));
        provider.discovery(document -> document.putAll(Map.of(
                "token_endpoint", token.http().url().toString(),
                "userinfo_endpoint", userinfo.http().url().toString(),
                "revocation_endpoint", revocation.http().url().toString())));
    }

    /** Turns an endpoint of any server into an API for this provider's bound tokens. */
    public DpopEndpoint resource(Endpoint endpoint, Function<RecordedRequest, Reply> answer) {
        return new DpopEndpoint(endpoint, clock, keysByToken, true, (request, proof) -> answer.apply(request));
    }

    /** The thumbprint of the key that an access or refresh token is bound to. */
    public String keyOf(String issuedToken) {
        return Objects.requireNonNull(keysByToken.get(issuedToken), "The token is not bound");
    }

    private Reply grant(Endpoint honest, RecordedRequest request, DpopProof proof) {
        String boundKey = keysByToken.get(request.form().getOrDefault("refresh_token", ""));
        if (boundKey != null && !boundKey.equals(proof.thumbprint())) {
            return Reply.error(400, "invalid_grant");
        }
        Reply reply = pass(honest, request);
        try {
            Map<String, Object> members = JSONObjectUtils.parse(reply.body());
            Stream.of("access_token", "refresh_token")
                    .filter(members::containsKey)
                    .forEach(name -> keysByToken.put((String) members.get(name), proof.thumbprint()));
        } catch (ParseException e) {
            throw new IllegalStateException(e);
        }
        return reply;
    }

    private static RecordedRequest asBearer(RecordedRequest request) {
        String bearer = request.header("Authorization").replaceFirst("DPoP", "Bearer");
        return new RecordedRequest(
                request.method(),
                request.uri(),
                HttpHeaders.of(Map.of("Authorization", List.of(bearer)), (name, value) -> true),
                request.body());
    }

    private static Reply pass(Endpoint honest, RecordedRequest request) {
        try {
            return honest.answer(request);
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
            return Reply.hangUp();
        }
    }
}
