-- The statements that run for every event. Planning one costs more than running it, so each is planned once a
-- connection. That plan may be made while a table is empty and used when it holds millions of rows, so plans that only
-- suit small tables are forbidden. Forbidden steps that remain look costly, hence "jit = off".

-- The next value of a counter that must not repeat, even after the database is set back.
create or replace function belfry_next_stamp(last_used bigint)
    returns bigint
    language sql volatile
as $$
    select greatest(last_used + 1, (extract(epoch from clock_timestamp()) * 1000000)::bigint)
$$;

-- Turns one array for each column into rows of the event table. "place" keeps their order.
create or replace function belfry_event_rows(text[], text[], text[], integer[], text[], text[], text[])
    returns table (id text, creation_time timestamptz, extension_name text, severity integer,
                   terms integer[], associated text[], body text, place bigint)
    language sql stable
as $$
    select id, creation_time::timestamptz, extension_name, severity, terms::integer[], associated::text[], body, place
    from unnest($1, $2, $3, $4, $5, $6, $7) with ordinality
        as given (id, creation_time, extension_name, severity, terms, associated, body, place)
$$;

-- Stores the events whose ids are free, records them in the outbox, and returns the other ids.
create or replace function belfry_store_events(text[], text[], text[], integer[], text[], text[], text[],
                             of_owner text, at_time timestamptz, by_request text, in_trace text)
    returns setof text
    language plpgsql
    set plan_cache_mode = force_generic_plan set enable_nestloop = off set jit = off set lock_timeout = '30s'
as $$
begin
    return query
    with offered as (select * from belfry_event_rows($1, $2, $3, $4, $5, $6, $7)),
    stored as (
        insert into belfry_event (owner, id, creation_time, extension_name, severity, terms, associated, body)
        select of_owner, id, creation_time, extension_name, severity, terms, associated, body from offered order by id
        on conflict do nothing
        returning id),
    recorded as (
        insert into belfry_outbox (owner, changed_at, request_id, traceparent, event_id, revision, after)
        select of_owner, at_time, by_request, in_trace, id, 1, body
        from offered where id in (select id from stored) order by place)
    select id from offered except select id from stored;
end $$;

-- Locks those of the events that exist. As a function it can have a time limit without changing its caller's.
create or replace function belfry_lock_events(of_owner text, ids text[])
    returns table (body text)
    language sql
    set lock_timeout = '30s'
as $$
    select body from belfry_event where owner = of_owner and id = any (ids) order by id for update
$$;

-- Moves the oldest committed changes, as far as an outbox id, to the end of the journal.
-- Their stamps are above "seen_stamp". Returns no row if another transaction holds the journal.
create or replace function belfry_advance_journal(of_owner text, last_id bigint, most integer, seen_stamp bigint)
    returns table (moved integer, new_head bigint, new_stamp bigint)
    language plpgsql
    set plan_cache_mode = force_generic_plan set enable_seqscan = off set enable_sort = off set jit = off
as $$
begin
    select head, belfry_next_stamp(greatest(head_stamp, setback_stamp, seen_stamp)) into new_head, new_stamp
    from belfry_journal_head where owner = of_owner for update skip locked;
    if not found then
        return;
    end if;
    with taken as (
        delete from belfry_outbox where ctid = any (array(
            select ctid from belfry_outbox where owner = of_owner and id <= last_id order by id limit most))
        returning *)
    insert into belfry_journal
        (owner, position, stamp, event_id, revision, changed_at, request_id, traceparent, before, after)
    select owner, new_head + place, new_stamp + place, event_id, revision, changed_at, request_id, traceparent,
           before, after
    from (select *, row_number() over (order by id) as place from taken) numbered;
    get diagnostics moved = row_count;
    if moved > 0 then
        new_head := new_head + moved;
        new_stamp := new_stamp + moved;
        update belfry_journal_head set head = new_head, head_stamp = new_stamp where owner = of_owner;
    end if;
    return next;
end $$;

-- The entries between two positions, cut off once their events' text has reached a size.
create or replace function belfry_read_journal(of_owner text, above bigint, up_to bigint, most_bytes integer)
    returns setof belfry_journal
    language plpgsql stable
    set plan_cache_mode = force_generic_plan set enable_seqscan = off set enable_sort = off set jit = off
as $$
declare
    entry belfry_journal;
    bytes bigint := 0;
begin
    for entry in
        select * from belfry_journal where owner = of_owner and position > above and position <= up_to order by position
    loop
        return next entry;
        bytes := bytes + coalesce(octet_length(entry.before), 0) + coalesce(octet_length(entry.after), 0);
        exit when bytes >= most_bytes;
    end loop;
end $$;

-- Locks an owner's relay cursor and says where the owner stands, in a row for each subscription that is catching up.
-- Returns no row if another transaction holds the cursor.
drop function if exists belfry_claim_relay(text);
create function belfry_claim_relay(of_owner text)
    returns table (live_sent bigint, live_enqueued bigint, head bigint, rules_version bigint, subscription_id bigint, own_sent bigint)
    language plpgsql
    set plan_cache_mode = force_generic_plan
as $$
begin
    select sent, greatest(sent, enqueued) into live_sent, live_enqueued
    from belfry_relay_cursor where owner = of_owner for update skip locked;
    if found then
        return query
        select live_sent, live_enqueued, h.head, h.rules_version, c.subscription_id, c.sent
        from belfry_journal_head h left join belfry_catch_up c using (owner) where h.owner = of_owner;
    end if;
end $$;
