-- When each node last reached the database. It is unlogged, since a crash also ends the transactions that it is about.
create unlogged table belfry_heartbeat (
    node    text primary key,
    seen_at timestamptz not null
);
