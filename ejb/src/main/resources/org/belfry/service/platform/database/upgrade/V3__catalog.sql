-- The rules at the door: the event catalog and the sink filter.

-- Whoever locks this row may change the owner's definitions and filter. Nodes cache both by the version.
create table door_version (
    owner   text collate "C" primary key references owner,
    version bigint not null default 0
);

create table event_definition (
    owner text collate "C" not null references owner,
    name  text collate "C" not null,
    body  text not null,
    primary key (owner, name)
);

create table sink_filter (
    owner    text collate "C" primary key references owner,
    selector text not null
);

-- Apart from the filter, so that counting never waits for a transaction that changes it.
create table sink_drops (
    owner   text collate "C" primary key,
    dropped bigint not null
);
