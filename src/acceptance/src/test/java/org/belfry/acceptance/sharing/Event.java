package org.belfry.acceptance.sharing;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** An application's entity, whose table has the name that Belfry's would have without its prefix. */
@Entity
public class Event {
    @Id
    long id;
}
