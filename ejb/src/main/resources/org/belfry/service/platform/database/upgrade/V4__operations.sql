-- Jobs. The row is the truth; a message at the broker only asks some node to look at it.
create table job (
    id           text collate "C" primary key,
    owner        text collate "C" not null references owner,
    type         text not null,
    parameters   text not null,
    fingerprint  text not null, -- of the type and the parameters
    requested_by text not null,
    superadmin   boolean not null, -- whether it was a superadmin who asked
    state        text not null,
    attempts     integer not null default 0,
    run          integer not null default 0, -- raised at each start, so that an overtaken run can write no more
    due_at       timestamptz, -- when to queue it, or when its lease ends; by the database's clock; null once it has ended
    done         bigint not null default 0,
    total        bigint,
    result       text,
    error        text,
    created_at   timestamptz not null,
    started_at   timestamptz,
    finished_at  timestamptz
);

create unique index job_once on job (owner, fingerprint) where due_at is not null;
create index job_by_owner on job (owner, id);

create table job_output (
    job_id text collate "C" not null references job on delete cascade,
    run    integer not null,
    part   integer not null,
    bytes  bytea not null,
    primary key (job_id, run, part)
);

-- Whoever locks a row that is due may start its job.
create table schedule (
    owner      text collate "C" not null references owner,
    name       text collate "C" not null,
    cron       text not null,
    zone       text not null,
    type       text not null,
    parameters text not null,
    superadmin boolean not null,
    next_at    timestamptz,
    primary key (owner, name)
);

-- The minor version of the rules bundle in force, where it is not 0.
create table rules_bundle (
    owner text collate "C" primary key references owner,
    minor integer not null
);

-- The cluster's status for the monitors that every node has. Whoever locks these rows may change any monitor's status.
create table service_monitor (
    type   text primary key,
    status text not null
);

insert into service_monitor values ('CONNECTION', 'OK'), ('PUBLISHER', 'OK');

-- What nodes have lately found amiss with them.
create table node_trouble (
    node    text not null,
    type    text not null,
    status  text not null,
    detail  text not null,
    seen_at timestamptz not null, -- by the database's clock
    primary key (node, type)
);

-- One for each enabled listener port.
create table subscriber_monitor (
    subscription_id bigint primary key references subscription on delete cascade,
    status          text not null,
    since           timestamptz not null,
    watched_from    timestamptz not null,
    heard_at        timestamptz
) with (fillfactor = 50);

-- The changes in an owner's journal up to a position: in all, and for the last minutes in steps.
create table change_total (
    owner     text collate "C" primary key references owner,
    position  bigint not null default 0,
    published bigint not null default 0,
    updated   bigint not null default 0,
    removed   bigint not null default 0
);

create table change_step (
    owner     text collate "C" not null,
    began_at  timestamptz not null,
    published bigint not null,
    updated   bigint not null,
    removed   bigint not null,
    primary key (owner, began_at)
);
