package dev.foyer.core.testing;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;

/** An endpoint that lets only requests with a valid, unused proof through. Any other gets a 500 that names the fault. */
public final class DpopEndpoint {

    private static final String SCHEME = "DPoP ";

    private final Endpoint endpoint;
    private final Clock clock;
    private final Map<String, String> keysByToken;
    private final boolean resource;
    private final List<DpopProof> proofs = new CopyOnWriteArrayList<>();
    private volatile String nonce;
    private volatile boolean nonceWorksOnce;

    DpopEndpoint(
            Endpoint endpoint,
            Clock clock,
            Map<String, String> keysByToken,
            boolean resource,
            BiFunction<RecordedRequest, DpopProof, Reply> behind) {
        this.endpoint = endpoint;
        this.clock = clock;
        this.keysByToken = keysByToken;
        this.resource = resource;
        endpoint.replyWith(request -> answer(request, behind));
    }

    /** For recorded requests, and for scripted replies, which skip the checks. */
    public Endpoint http() {
        return endpoint;
    }

    /** The valid proofs so far, with those that only lacked the nonce. */
    public List<DpopProof> proofs() {
        return List.copyOf(proofs);
    }

    public List<String> nonces() {
        return proofs.stream().map(DpopProof::nonce).toList();
    }

    public void demandNonce(String value) {
        nonce = value;
    }

    /** Each success names the next nonce, which is the last one and a plus sign. */
    public void demandEachNonceOnce(String first) {
        nonce = first;
        nonceWorksOnce = true;
    }

    /** The answer of RFC 9449 section 8, or for a resource of section 9. */
    public Reply nonceDemand(String value) {
        Reply demand = resource
                ? Reply.status(401).withHeader("WWW-Authenticate", "DPoP error=\"use_dpop_nonce\", algs=\"ES256\"")
                : Reply.error(400, "use_dpop_nonce");
        return demand.withHeader("DPoP-Nonce", value);
    }

    private synchronized Reply answer(RecordedRequest request, BiFunction<RecordedRequest, DpopProof, Reply> behind) {
        String token = resource ? presentedToken(request) : null;
        DpopProof proof = DpopProof.verify(request, endpoint.url(), token);
        DpopProof.require("iat", proof.issuedAt(), clock.instant().getEpochSecond());
        DpopProof.require(
                "a repeated jti", proofs.stream().anyMatch(seen -> seen.id().equals(proof.id())), false);
        if (resource) {
            DpopProof.require("the key", proof.thumbprint(), keysByToken.get(token));
        }
        proofs.add(proof);
        if (nonce != null && !nonce.equals(proof.nonce())) {
            return nonceDemand(nonce);
        }
        Reply reply = behind.apply(request, proof);
        if (!nonceWorksOnce) {
            return reply;
        }
        nonce = nonce + "+";
        return reply.withHeader("DPoP-Nonce", nonce);
    }

    private static String presentedToken(RecordedRequest request) {
        String authorization = String.join(",", request.headers().allValues("Authorization"));
        DpopProof.require("the scheme being DPoP", authorization.startsWith(SCHEME), true);
        return authorization.substring(SCHEME.length());
    }
}
