package org.belfry.service.routing.journal;

import org.belfry.service.platform.database.Database;

/** The journal, wired by hand for tests in other packages. */
public final class LocalJournal extends Journal {
    public LocalJournal(Database database) {
        this.database = database;
    }
}
