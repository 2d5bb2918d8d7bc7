package dev.foyer.web.internal.carry;

import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.ErrorCode;
import graphql.GraphQLError;
import graphql.GraphqlErrorBuilder;
import graphql.schema.DataFetchingEnvironment;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.graphql.execution.DataFetcherExceptionResolverAdapter;
import org.springframework.graphql.execution.ErrorType;

/** Makes a refused field an error with Foyer's code, where it would be an internal error with a stack trace in the log. */
public final class GraphQlRefusals extends DataFetcherExceptionResolverAdapter {

    @Override
    protected @Nullable GraphQLError resolveToSingleError(Throwable failure, DataFetchingEnvironment field) {
        if (!(failure instanceof OAuthException refusal)) {
            return null;
        }
        ErrorType type = switch (ErrorCode.kindOf(refusal.error())) {
            case SIGNED_OUT -> ErrorType.UNAUTHORIZED;
            case NOT_ALLOWED -> ErrorType.FORBIDDEN;
            default -> null;
        };
        return type == null
                ? null
                : GraphqlErrorBuilder.newError(field)
                        .errorType(type)
                        .message(type == ErrorType.FORBIDDEN ? "Forbidden" : "Unauthorized")
                        .extensions(Map.of(
                                "code",
                                refusal.error().code(),
                                "traceId",
                                refusal.error().traceId()))
                        .build();
    }
}
