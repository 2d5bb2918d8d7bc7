package dev.foyer.jdbc.internal;

import dev.foyer.core.internal.concurrent.Threads;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.InvalidDataAccessResourceUsageException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/**
 * Runs statements under a deadline that covers the wait for a connection. They run on threads of Foyer's, which no
 * transaction of the app's can reach, and each commits by itself.
 */
final class JdbcCalls implements AutoCloseable {
    private static final int USUAL_THREADS = 32;
    private static final int WAITING = 4096;
    private static final int CALLERS_WHILE_SILENT = 16;
    private static final int ATTEMPTS = 3;

    /** The SQL states of a broken connection, a deadlock or conflict, and a server that shuts down. */
    private static final Pattern PASSING = Pattern.compile("08...|40...|57P0.");

    private final ThreadPoolExecutor threads;
    private final AtomicInteger callers = new AtomicInteger();
    private final DataSource source;
    private final Duration timeout;
    private volatile boolean silent;

    JdbcCalls(DataSource source, Duration timeout) {
        this.threads = Threads.bounded(threadsFor(source), WAITING, Threads.daemons("foyer-jdbc"));
        this.source = source;
        this.timeout = timeout;
    }

    /** The work may run more than once. */
    <T extends @Nullable Object> T call(Function<JdbcTemplate, T> work) {
        try {
            // While the database is silent, a few callers find out whether it is back. The rest keep their threads.
            if (callers.incrementAndGet() > CALLERS_WHILE_SILENT && silent) {
                throw noAnswer();
            }
            return call(work, timeout);
        } finally {
            callers.decrementAndGet();
        }
    }

    <T extends @Nullable Object> T call(Function<JdbcTemplate, T> work, Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        Future<T> answer = threads.submit(() -> persistently(work, deadline));
        try {
            T result = answer.get(limit.toNanos(), TimeUnit.NANOSECONDS);
            silent = false;
            return result;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof BadSqlGrammarException refused) {
                // Spring's own message leaves out why, which may be a missing right.
                throw new InvalidDataAccessResourceUsageException(
                        String.valueOf(refused.getMostSpecificCause().getMessage()), refused);
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } catch (TimeoutException e) {
            silent = true;
            throw noAnswer();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw noAnswer();
        } finally {
            // No interrupt, which would close the file of an embedded database.
            answer.cancel(false);
        }
    }

    /** Whether the last call that ended got no answer in time. */
    boolean isSilent() {
        return silent;
    }

    @Override
    public void close() {
        threads.shutdown();
    }

    /** More threads than HikariCP has connections would only wait a second time, in its line. */
    private static int threadsFor(DataSource source) {
        BeanWrapper pool = new BeanWrapperImpl(source);
        return pool.isReadableProperty("maximumPoolSize")
                        && pool.getPropertyValue("maximumPoolSize") instanceof Integer size
                        && size > 0
                ? size
                : USUAL_THREADS;
    }

    private <T extends @Nullable Object> T persistently(Function<JdbcTemplate, T> work, long deadline) {
        for (int attempt = 1; ; attempt++) {
            try {
                return once(work, deadline);
            } catch (DataAccessException e) {
                if (attempt == ATTEMPTS || millisUntil(deadline) <= 0 || !mayPass(e)) {
                    throw e;
                }
            }
        }
    }

    private <T extends @Nullable Object> T once(Function<JdbcTemplate, T> work, long deadline) {
        try (Connection connection = source.getConnection()) {
            int millis = millisUntil(deadline);
            if (millis <= 0) {
                throw noAnswer();
            }
            boolean autoCommit = connection.getAutoCommit();
            int usualMillis = connection.getNetworkTimeout();
            connection.setNetworkTimeout(Runnable::run, millis);
            connection.setAutoCommit(true);
            try {
                return work.apply(new JdbcTemplate(new SingleConnectionDataSource(connection, false)));
            } finally {
                restore(connection, autoCommit, usualMillis);
            }
        } catch (SQLException e) {
            throw new CannotGetJdbcConnectionException("No connection to the database: " + e.getMessage(), e);
        }
    }

    /** Not every pool does this, and the app may get the connection next. */
    private static void restore(Connection connection, boolean autoCommit, int networkMillis) {
        try {
            connection.setAutoCommit(autoCommit);
            connection.setNetworkTimeout(Runnable::run, networkMillis);
        } catch (SQLException e) {
            // The connection has broken, which the statement's own failure reports.
        }
    }

    private static boolean mayPass(DataAccessException failure) {
        return failure.getCause() instanceof SQLException cause
                && PASSING.matcher(String.valueOf(cause.getSQLState())).matches();
    }

    private static int millisUntil(long deadline) {
        return (int) Math.min(Integer.MAX_VALUE, TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime()));
    }

    private RuntimeException noAnswer() {
        return new QueryTimeoutException(
                "The database, or its pool, did not answer within foyer.store.timeout, " + timeout.toMillis() + " ms");
    }
}
