-- Gives Belfry's tables the prefix belfry_, so that an application on the same database can use the plain names.
-- Indexes, constraints and sequences follow their tables. The functions are made again by migration/R__functions.sql.

drop function store_events, event_rows, advance_journal, read_journal, claim_relay;

do $$
declare
    old_name text;
    new_name text;
    part record;
begin
    foreach old_name in array array[
        'owner', 'token', 'event', 'outbox', 'journal', 'journal_head', 'relay_cursor',
        'event_group', 'subscription', 'catch_up', 'closed_port', 'inbox_receipt', 'parked_message', 'delivery_queue',
        'delivery', 'door_version', 'event_definition', 'sink_filter', 'sink_drops', 'job', 'job_output',
        'schedule', 'rules_bundle', 'service_monitor', 'node_trouble', 'subscriber_monitor', 'change_total', 'change_step']
    loop
        new_name := 'belfry_' || replace(old_name, 'door_version', 'admission_version');
        for part in select conname as name from pg_constraint where conrelid = old_name::regclass loop
            execute format('alter table %I rename constraint %I to %I',
                old_name, part.name, new_name || substr(part.name, length(old_name) + 1));
        end loop;
        -- The table's own sequence, and the indexes that no constraint has renamed.
        for part in
            select c.relname as name from pg_depend d join pg_class c on c.oid = d.objid
            where d.classid = 'pg_class'::regclass and d.refclassid = 'pg_class'::regclass
                and d.refobjid = old_name::regclass and c.relkind in ('i', 'S') and starts_with(c.relname, old_name)
            group by 1
        loop
            execute format('alter table %I rename to %I', part.name, 'belfry_' || part.name);
        end loop;
        execute format('alter table %I rename to %I', old_name, new_name);
    end loop;
end $$;
