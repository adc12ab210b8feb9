insert into belfry_service_monitor values ('RELAY', 'OK'), ('BACKLOG', 'OK');

-- A known text, encrypted with the key of the node that started last. It shows when nodes have different keys.
create table belfry_key_check (
    only_row boolean primary key default true check (only_row),
    sealed   text not null
);
