package dev.foyer.web.internal.carry;

import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.ErrorCode;
import graphql.GraphQLError;
import graphql.GraphqlErrorBuilder;
import graphql.schema.DataFetchingEnvironment;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.graphql.execution.DataFetcherExceptionResolverAdapter;
import org.springframework.graphql.execution.ErrorType;
import org.springframework.graphql.execution.SubscriptionExceptionResolver;
import reactor.core.publisher.Mono;

/** Makes a refused field an error with Foyer's code, where it would be an internal error with a stack trace in the log. */
public final class GraphQlRefusals extends DataFetcherExceptionResolverAdapter
        implements SubscriptionExceptionResolver {

    @Override
    protected @Nullable GraphQLError resolveToSingleError(Throwable failure, DataFetchingEnvironment field) {
        return errorOf(failure, GraphqlErrorBuilder.newError(field));
    }

    @Override
    public Mono<List<GraphQLError>> resolveException(Throwable failure) {
        GraphQLError error = errorOf(failure, GraphqlErrorBuilder.newError());
        return error == null ? Mono.empty() : Mono.just(List.of(error));
    }

    private static @Nullable GraphQLError errorOf(Throwable failure, GraphqlErrorBuilder<?> error) {
        if (!(failure instanceof OAuthException refusal)) {
            return null;
        }
        error.extensions(Map.of(
                "code", refusal.error().code(), "traceId", refusal.error().traceId()));
        return switch (ErrorCode.kindOf(refusal.error())) {
            case SIGNED_OUT ->
                error.errorType(ErrorType.UNAUTHORIZED).message("Unauthorized").build();
            case NOT_ALLOWED ->
                error.errorType(ErrorType.FORBIDDEN).message("Forbidden").build();
            default -> null;
        };
    }
}
