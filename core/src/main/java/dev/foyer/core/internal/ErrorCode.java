package dev.foyer.core.internal;

import dev.foyer.core.OAuthError;
import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.crypto.RandomValues;
import dev.foyer.core.internal.text.Text;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Every cause that Foyer reports. A constant's name in lower case is its public code, so none may be renamed. */
public enum ErrorCode {
    // Starting a login
    PROVIDER_UNKNOWN(ErrorKind.BAD_REQUEST),
    RETURN_PATH_TOO_LONG(ErrorKind.BAD_REQUEST),
    LOGIN_LINK_INVALID(ErrorKind.BAD_REQUEST),
    REDIRECT_URI_INVALID(ErrorKind.MISCONFIGURED),
    COOKIE_NEEDS_HTTPS(ErrorKind.MISCONFIGURED),
    COOKIE_PATH_MISMATCH(ErrorKind.MISCONFIGURED),
    COOKIE_DOMAIN_MISMATCH(ErrorKind.MISCONFIGURED),
    COOKIE_DOMAIN_REFUSED(ErrorKind.MISCONFIGURED),
    PAR_REFUSED(ErrorKind.BAD_REPLY),
    STEP_UP_UNSUPPORTED(ErrorKind.MISCONFIGURED),

    // The callback
    CALLBACK_TOO_LARGE(ErrorKind.BAD_REQUEST),
    CALLBACK_MALFORMED(ErrorKind.BAD_REQUEST),
    CALLBACK_PARAMETER_REPEATED(ErrorKind.BAD_REQUEST),
    STATE_MISSING(ErrorKind.BAD_REQUEST),
    STATE_INVALID(ErrorKind.BAD_REQUEST),
    STATE_EXPIRED(ErrorKind.TOO_SLOW),
    STATE_ISSUED_IN_FUTURE(ErrorKind.MISCONFIGURED),
    STATE_BINDING_MISMATCH(ErrorKind.BAD_REQUEST),
    BROWSER_COOKIE_MISSING(ErrorKind.NO_COOKIE),
    BROWSER_TOKEN_MISMATCH(ErrorKind.NO_COOKIE),
    CALLBACK_ISSUER_MISSING(ErrorKind.BAD_REQUEST),
    CALLBACK_ISSUER_MISMATCH(ErrorKind.BAD_REQUEST),
    STATE_REPLAYED(ErrorKind.ALREADY_USED),
    ACCESS_DENIED(ErrorKind.CANCELLED),
    AUTHORIZATION_ERROR(ErrorKind.BAD_REPLY),

    // A signed callback
    JARM_MISSING(ErrorKind.BAD_REQUEST),
    JARM_SIGNATURE_INVALID(ErrorKind.BAD_REQUEST),
    JARM_ISSUER_MISMATCH(ErrorKind.BAD_REQUEST),
    JARM_AUDIENCE_MISMATCH(ErrorKind.BAD_REQUEST),
    JARM_EXPIRED(ErrorKind.TOO_SLOW),

    // Encrypted replies
    ENCRYPTION_MISSING(ErrorKind.BAD_REPLY),
    DECRYPTION_FAILED(ErrorKind.BAD_REPLY),

    // Any call to a provider
    HOST_NOT_ALLOWED(ErrorKind.MISCONFIGURED),
    PROVIDER_UNREACHABLE(ErrorKind.UNAVAILABLE),
    PROVIDER_TIMEOUT(ErrorKind.UNAVAILABLE),
    PROVIDER_UNAVAILABLE(ErrorKind.UNAVAILABLE),
    PROVIDER_BUSY(ErrorKind.UNAVAILABLE),
    REPLY_TOO_LARGE(ErrorKind.BAD_REPLY),

    // Discovery and keys
    DISCOVERY_FAILED(ErrorKind.UNAVAILABLE),
    DISCOVERY_INVALID(ErrorKind.BAD_REPLY),
    DISCOVERY_ISSUER_MISMATCH(ErrorKind.MISCONFIGURED),
    DISCOVERY_HOST_MISMATCH(ErrorKind.MISCONFIGURED),
    NO_COMMON_ALGORITHM(ErrorKind.MISCONFIGURED),
    NO_COMMON_AUTH_STYLE(ErrorKind.MISCONFIGURED),
    ENDPOINT_MISSING(ErrorKind.MISCONFIGURED),
    JWKS_FAILED(ErrorKind.UNAVAILABLE),
    JWKS_INVALID(ErrorKind.BAD_REPLY),
    JWKS_TOO_MANY_KEYS(ErrorKind.BAD_REPLY),
    JWKS_HOST_MISMATCH(ErrorKind.MISCONFIGURED),
    JWKS_PIN_MISMATCH(ErrorKind.BAD_REPLY),

    // The token reply
    INVALID_CLIENT(ErrorKind.MISCONFIGURED),
    INVALID_GRANT(ErrorKind.BAD_REPLY),
    TOKEN_ERROR(ErrorKind.BAD_REPLY),
    TOKEN_REPLY_INVALID(ErrorKind.BAD_REPLY),
    TOKEN_EXPIRY_INVALID(ErrorKind.BAD_REPLY),
    TOKEN_TYPE_NOT_ALLOWED(ErrorKind.BAD_REPLY),
    SCOPE_NOT_GRANTED(ErrorKind.CANCELLED),
    DPOP_DOWNGRADE(ErrorKind.BAD_REPLY),
    DPOP_PROOF_REFUSED(ErrorKind.MISCONFIGURED),

    // The ID token
    ID_TOKEN_MISSING(ErrorKind.BAD_REPLY),
    ID_TOKEN_MALFORMED(ErrorKind.BAD_REPLY),
    ID_TOKEN_ALGORITHM_NOT_ALLOWED(ErrorKind.BAD_REPLY),
    ID_TOKEN_CRITICAL_HEADER(ErrorKind.BAD_REPLY),
    ID_TOKEN_KEY_UNKNOWN(ErrorKind.BAD_REPLY),
    ID_TOKEN_SIGNATURE_INVALID(ErrorKind.BAD_REPLY),
    ID_TOKEN_TYPE_MISMATCH(ErrorKind.BAD_REPLY),
    ID_TOKEN_ISSUER_MISMATCH(ErrorKind.BAD_REPLY),
    ID_TOKEN_AUDIENCE_MISMATCH(ErrorKind.BAD_REPLY),
    ID_TOKEN_AUDIENCE_UNTRUSTED(ErrorKind.BAD_REPLY),
    ID_TOKEN_AZP_MISMATCH(ErrorKind.BAD_REPLY),
    ID_TOKEN_SUBJECT_MISSING(ErrorKind.BAD_REPLY),
    ID_TOKEN_TIME_INVALID(ErrorKind.BAD_REPLY),
    ID_TOKEN_EXPIRED(ErrorKind.BAD_REPLY),
    ID_TOKEN_ISSUED_IN_FUTURE(ErrorKind.BAD_REPLY),
    ID_TOKEN_NOT_YET_VALID(ErrorKind.BAD_REPLY),
    ID_TOKEN_NONCE_MISMATCH(ErrorKind.BAD_REPLY),
    ID_TOKEN_AT_HASH_MISMATCH(ErrorKind.BAD_REPLY),
    ID_TOKEN_AUTH_TOO_OLD(ErrorKind.BAD_REPLY),
    ID_TOKEN_ACR_MISMATCH(ErrorKind.BAD_REPLY),

    // The person
    USERINFO_FAILED(ErrorKind.BAD_REPLY),
    USERINFO_INVALID(ErrorKind.BAD_REPLY),
    USERINFO_SUBJECT_MISMATCH(ErrorKind.BAD_REPLY),
    USERINFO_SIGNATURE_INVALID(ErrorKind.BAD_REPLY),
    USERINFO_ISSUER_MISMATCH(ErrorKind.BAD_REPLY),
    USERINFO_AUDIENCE_MISMATCH(ErrorKind.BAD_REPLY),
    USERINFO_EXPIRED(ErrorKind.BAD_REPLY),
    ESSENTIAL_CLAIM_MISSING(ErrorKind.BAD_REPLY),
    ESSENTIAL_CLAIM_MISMATCH(ErrorKind.BAD_REPLY),
    USER_ID_MISSING(ErrorKind.BAD_REPLY),
    EMAIL_NOT_VERIFIED(ErrorKind.NOT_ALLOWED),
    EMAIL_NOT_ALLOWED(ErrorKind.NOT_ALLOWED),
    ROLE_NOT_ALLOWED(ErrorKind.NOT_ALLOWED),
    TENANT_NOT_ALLOWED(ErrorKind.NOT_ALLOWED),
    USER_REFUSED(ErrorKind.NOT_ALLOWED),
    USER_MAPPING_FAILED(ErrorKind.UNAVAILABLE),

    // Using a token
    TOKEN_PROVIDER_MISMATCH(ErrorKind.MISCONFIGURED),
    REFRESH_TOKEN_MISSING(ErrorKind.MISCONFIGURED),
    REFRESH_ISSUER_CHANGED(ErrorKind.BAD_REPLY),
    REFRESH_SUBJECT_CHANGED(ErrorKind.BAD_REPLY),
    REFRESH_AUDIENCE_CHANGED(ErrorKind.BAD_REPLY),

    // Connected accounts
    CONNECT_OWNER_MISMATCH(ErrorKind.BAD_REQUEST),
    ACCOUNT_NOT_CONNECTED(ErrorKind.NOT_ALLOWED),
    ACCOUNT_NEEDS_RECONNECTING(ErrorKind.NOT_ALLOWED),
    ACCOUNT_KEY_MISSING(ErrorKind.MISCONFIGURED),

    // The app's directory
    DIRECTORY_FAILED(ErrorKind.UNAVAILABLE),

    // A token that a caller brings
    BEARER_TOKEN_INVALID(ErrorKind.SIGNED_OUT),
    BEARER_TOKEN_EXPIRED(ErrorKind.SIGNED_OUT),
    BEARER_AUDIENCE_MISMATCH(ErrorKind.SIGNED_OUT),
    BEARER_TOKEN_TYPE_MISMATCH(ErrorKind.SIGNED_OUT),
    BEARER_TOKEN_BOUND(ErrorKind.SIGNED_OUT),

    // Calling APIs
    API_UNKNOWN(ErrorKind.MISCONFIGURED),
    API_URL_OUTSIDE(ErrorKind.BAD_REQUEST),
    APP_TOKEN_REFUSED(ErrorKind.MISCONFIGURED),
    TOKEN_EXCHANGE_REFUSED(ErrorKind.BAD_REPLY),
    API_TOKEN_UNAVAILABLE(ErrorKind.UNAVAILABLE),

    // Introspection and revocation
    INTROSPECTION_FAILED(ErrorKind.BAD_REPLY),
    REVOCATION_FAILED(ErrorKind.BAD_REPLY),

    // Stores and sessions
    STATE_STORE_FAILED(ErrorKind.UNAVAILABLE),
    SESSION_STORE_FAILED(ErrorKind.UNAVAILABLE),
    SESSION_STORE_FULL(ErrorKind.UNAVAILABLE),
    LOGOUT_UNCONFIRMED(ErrorKind.UNAVAILABLE),
    LOGIN_OVERTAKEN_BY_LOGOUT(ErrorKind.BAD_REQUEST),

    SESSION_ENDED(ErrorKind.SIGNED_OUT),
    REFRESH_UNAVAILABLE(ErrorKind.UNAVAILABLE),
    TOKEN_STALE(ErrorKind.BAD_REPLY),

    // Logout ordered by the provider. A logout token also gets the ID token's codes for the checks that they share.
    LOGOUT_TOKEN_MISSING(ErrorKind.BAD_REQUEST),
    LOGOUT_TOKEN_TOO_LARGE(ErrorKind.BAD_REQUEST),
    LOGOUT_TOKEN_EVENT_MISSING(ErrorKind.BAD_REQUEST),
    LOGOUT_TOKEN_HAS_NONCE(ErrorKind.BAD_REQUEST),
    LOGOUT_TOKEN_TARGET_MISSING(ErrorKind.BAD_REQUEST),
    LOGOUT_TOKEN_ID_MISSING(ErrorKind.BAD_REQUEST),
    LOGOUT_TOKEN_REPLAYED(ErrorKind.BAD_REQUEST),
    LOGOUT_ISSUER_MISMATCH(ErrorKind.BAD_REQUEST),
    LOGOUT_UNSUPPORTED(ErrorKind.BAD_REQUEST),

    // Sessions that are bound to a device
    DEVICE_BINDING_PENDING(ErrorKind.UNAVAILABLE),
    DEVICE_BINDING_REQUIRED(ErrorKind.SIGNED_OUT),
    DEVICE_BINDING_TOO_LATE(ErrorKind.BAD_REQUEST),
    DEVICE_ALREADY_BOUND(ErrorKind.BAD_REQUEST),
    DEVICE_PROOF_REQUIRED(ErrorKind.SIGNED_OUT),
    DEVICE_PROOF_DELAYED(ErrorKind.UNAVAILABLE),
    DEVICE_PROOF_INVALID(ErrorKind.BAD_REQUEST),
    DEVICE_KEY_MISMATCH(ErrorKind.BAD_REQUEST),
    DEVICE_CHALLENGE_STALE(ErrorKind.BAD_REQUEST),

    // Requests to the app
    LOGIN_REQUIRED(ErrorKind.SIGNED_OUT),
    MANAGEMENT_LOGIN_REQUIRED(ErrorKind.SIGNED_OUT),
    STEP_UP_REQUIRED(ErrorKind.SIGNED_OUT),
    PROVIDER_REQUIRED(ErrorKind.NOT_ALLOWED),
    ROLE_REQUIRED(ErrorKind.NOT_ALLOWED),
    SCOPE_REQUIRED(ErrorKind.NOT_ALLOWED),
    PERMISSION_DENIED(ErrorKind.NOT_ALLOWED),
    CROSS_SITE_REQUEST(ErrorKind.NOT_ALLOWED);

    private static final Map<String, ErrorCode> BY_CODE =
            Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(ErrorCode::code, code -> code));

    private final ErrorKind kind;

    ErrorCode(ErrorKind kind) {
        this.kind = kind;
    }

    public static @Nullable ErrorCode named(String code) {
        return BY_CODE.get(code);
    }

    /** The kind of any error, also of one with a code that the app made up. */
    public static ErrorKind kindOf(OAuthError error) {
        ErrorCode code = named(error.code());
        return code == null ? ErrorKind.NOT_ALLOWED : code.kind;
    }

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean is(OAuthError error) {
        return code().equals(error.code());
    }

    public OAuthException exception(String description) {
        return exception(description, null);
    }

    /** The cause will be logged, so pass none whose message could quote a reply. */
    public OAuthException exception(String description, @Nullable Throwable cause) {
        return new OAuthException(new OAuthError(code(), description, RandomValues.traceId(), null), cause);
    }

    /** For a refusal by the provider, which names its own error. */
    public OAuthException fromProvider(String description, String providerError) {
        return new OAuthException(
                new OAuthError(code(), description, RandomValues.traceId(), Text.oneLine(providerError)), null);
    }
}
