package org.belfry.service.platform.database;

import jakarta.ejb.ApplicationException;
import jakarta.ejb.EJBException;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Supplier;
import javax.transaction.xa.XAException;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;

/** Takes an exception through the container, which rolls back but neither logs it nor wraps it. */
@ApplicationException(rollback = true)
public final class DatabaseFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final String LOCK_TIMEOUT = "55P03";

    /**
     * The SQL states of transient failures: a lost connection, a read-only database, an idle timeout, a deadlock, a full
     * disk, a lock timeout, a shutdown and an I/O error.
     */
    private static final List<String> TRANSIENT_STATES =
            List.of("08", "25006", "25P03", "40", "53", LOCK_TIMEOUT, "57", "58");

    private final RuntimeException carried;

    private DatabaseFailure(RuntimeException carried) {
        super(null, carried, false, false);
        this.carried = carried;
    }

    /** Whether a statement failed for a transient reason other than a lock, so that any other would have failed too. */
    public static boolean isOutage(RuntimeException failure) {
        return failure instanceof BelfryException
                && failure.getCause() instanceof SQLException sql
                && !LOCK_TIMEOUT.equals(sql.getSQLState());
    }

    static <T> T carry(Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException e) {
            throw new DatabaseFailure(e);
        }
    }

    static <T> T unpack(Supplier<T> containerCall) {
        try {
            return containerCall.get();
        } catch (DatabaseFailure e) {
            throw e.carried instanceof BelfryException || !isTransient(e) ? e.carried : unavailable(e.carried);
        } catch (EJBException failedCommit) {
            throw unavailable(failedCommit);
        }
    }

    static RuntimeException of(SQLException e) {
        return isTransient(e) ? unavailable(e) : new IllegalStateException("The database refused a statement", e);
    }

    private static boolean isTransient(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            // The connection pool's own exceptions have no state.
            if (cause instanceof XAException
                    || (cause instanceof SQLException sql
                            && (sql.getSQLState() == null
                                    || TRANSIENT_STATES.stream().anyMatch(sql.getSQLState()::startsWith)))) {
                return true;
            }
        }
        return false;
    }

    private static BelfryException unavailable(Exception cause) {
        return new BelfryException(Reason.UNAVAILABLE, "The database cannot take this now; try again", cause);
    }
}
