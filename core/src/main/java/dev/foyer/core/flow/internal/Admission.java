package dev.foyer.core.flow.internal;

import dev.foyer.core.OAuthException;
import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.audit.internal.AuditTrail;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.ErrorKind;
import dev.foyer.core.internal.JsonObject;
import dev.foyer.core.internal.Text;
import dev.foyer.core.provider.internal.AllowRules;
import dev.foyer.core.provider.internal.ProviderRules;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.core.token.UserMapper;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides who may enter. Tenant and address are judged before the app's {@link UserMapper}s see the person, so that no
 * mapper opens an account for a stranger; roles after them, since mappers add roles.
 */
final class Admission {

    private final ProviderRules provider;
    private final AllowRules allow;
    private final List<UserMapper> mappers;

    Admission(ProviderRules provider, List<UserMapper> mappers) {
        this.provider = provider;
        this.allow = provider.allow();
        this.mappers = mappers;
    }

    /** Runs code of the app's, whose failure must keep the person out like any other. */
    static <T extends @Nullable Object> @Nullable T callApp(Supplier<T> code) {
        try {
            return code.get();
        } catch (OAuthException e) {
            throw e;
        } catch (RuntimeException e) {
            throw ErrorCode.USER_MAPPING_FAILED.exception(
                    "The app's UserMapper or ClaimReader threw " + e.getClass().getName() + ". See the stack trace.",
                    e);
        }
    }

    /** The token with the person as the app is to see them. */
    OAuthToken admit(OAuthToken token, AuditTrail trail) {
        try {
            checkTenant(token.user());
            checkEmail(token.user());
            OAuthToken mapped = token;
            for (UserMapper mapper : mappers) {
                mapped = map(mapper, mapped);
            }
            checkRoles(mapped.user());
            return mapped;
        } catch (OAuthException e) {
            if (ErrorCode.kindOf(e.error()) == ErrorKind.NOT_ALLOWED) {
                throw trail.of(token.user()).failed(AuditEvent.Type.ACCESS_DENIED, e);
            }
            throw e;
        }
    }

    private static OAuthToken map(UserMapper mapper, OAuthToken token) {
        OAuthUser before = token.user();
        OAuthUser after = callApp(() -> mapper.map(before, token));
        if (after == null
                || !after.provider().equals(before.provider())
                || !after.id().equals(before.id())) {
            throw ErrorCode.USER_MAPPING_FAILED.exception(
                    "The app's UserMapper must return a user with the same provider and id."
                            + " Start from user.toBuilder(), and refuse with OAuthException.userRefused.");
        }
        return token.toBuilder().user(after).build();
    }

    private void checkEmail(OAuthUser user) {
        if (allow.emails().isEmpty() && allow.emailDomains().isEmpty()) {
            return;
        }
        if (user.email() == null || !user.emailVerified()) {
            throw ErrorCode.EMAIL_NOT_VERIFIED.exception(provider.setting("allow")
                    + " admits people by address, but the provider vouches for none of this person's."
                    + " Ask for the scope email, and have the person verify it.");
        }
        String email = Text.asciiLowerCase(user.email());
        String[] parts = email.split("@", -1);
        if (!allow.emails().contains(email)
                && !(parts.length == 2 && allow.emailDomains().contains(parts[1]))) {
            throw ErrorCode.EMAIL_NOT_ALLOWED.exception("The person's address is in neither "
                    + provider.setting("allow.emails") + " nor allow.email-domains. Add it to let them in.");
        }
    }

    private void checkRoles(OAuthUser user) {
        if (!allow.roles().isEmpty() && Collections.disjoint(allow.roles(), user.roles())) {
            throw ErrorCode.ROLE_NOT_ALLOWED.exception("The person has none of " + provider.setting("allow.roles")
                    + ". Give them one at the provider, or check claims.roles.");
        }
    }

    private void checkTenant(OAuthUser user) {
        String tenant = JsonObject.textOf(provider.claims().mapping().tenant().read(user.claims()));
        if (!allow.tenants().isEmpty() && (tenant == null || !allow.tenants().contains(Text.asciiLowerCase(tenant)))) {
            throw ErrorCode.TENANT_NOT_ALLOWED.exception("The person's tenant is " + Text.quote(tenant) + ". Add it to "
                    + provider.setting("allow.tenants") + " to let them in.");
        }
    }
}
