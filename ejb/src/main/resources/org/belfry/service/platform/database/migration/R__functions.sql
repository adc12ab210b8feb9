-- The statements that run for every event. Planning one costs more than running it, so each is planned once a
-- connection. That plan may be made while a table is empty and used when it holds millions of rows, so plans that only
-- suit small tables are forbidden. Forbidden steps that remain look costly, hence "jit = off".
--
-- Without statistics, the index by time looks as good as the primary key for finding an event by its id. So that is
-- written "id between x and x order by id": only the primary key has this order, and "=" would let the planner drop it.
--
-- A function that takes a "lock_wait" says "set lock_timeout", so that the caller's own limit returns when it ends.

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

-- Stores an event if its id is free, records it in the outbox, and says whether it did. A "label" becomes the
-- transaction's, which saves the caller a round trip.
create or replace function belfry_store_event(text, text, text, integer, text, text, text,
                             request text, trace text, of_owner text, at_time timestamptz, lock_wait text, label text)
    returns boolean
    language plpgsql
    set plan_cache_mode = force_generic_plan set lock_timeout = 0
as $$
declare
    setting text := set_config('lock_timeout', lock_wait, true);
    key bigint;
begin
    if label is not null then
        setting := set_config('application_name', label, true);
    end if;
    insert into belfry_event (owner, id, creation_time, extension_name, severity, terms, associated, body, body_key)
    values (of_owner, $1, $2::timestamptz, $3, $4, $5::integer[], $6::text[], $7, nextval('belfry_body_key'))
    on conflict do nothing
    returning body_key into key;
    if found then
        insert into belfry_outbox (owner, changed_at, request_id, traceparent, event_id, revision, body_key)
        values (of_owner, at_time, request, trace, $1, 1, key);
    end if;
    return found;
end $$;

-- The same for many events, each with its own request id and trace. Returns the ids that were free. Its arrays and its
-- set of results cost as much as storing one event, so a single event does not come here.
create or replace function belfry_store_events(text[], text[], text[], integer[], text[], text[], text[],
                             requests text[], traces text[], of_owner text, at_time timestamptz,
                             lock_wait text, label text)
    returns setof text
    language plpgsql
    set plan_cache_mode = force_generic_plan set enable_nestloop = off set jit = off set lock_timeout = 0
as $$
declare
    setting text := set_config('lock_timeout', lock_wait, true);
begin
    if label is not null then
        setting := set_config('application_name', label, true);
    end if;
    return query
    with stored as (
        insert into belfry_event (owner, id, creation_time, extension_name, severity, terms, associated, body, body_key)
        select of_owner, id, creation_time, extension_name, severity, terms, associated, body, nextval('belfry_body_key')
        from belfry_event_rows($1, $2, $3, $4, $5, $6, $7) order by id
        on conflict do nothing
        returning id, body_key)
    insert into belfry_outbox (owner, changed_at, request_id, traceparent, event_id, revision, body_key)
    select of_owner, at_time, request, trace, id, 1, body_key
    from unnest($1, requests, traces) with ordinality as given (id, request, trace, place) join stored using (id)
    order by place
    returning event_id;
end $$;

-- The changes that rely on a text outside their own row.
create or replace view belfry_body_use as
    select body_key, changed_at from belfry_outbox
    union all
    select body_key, changed_at from belfry_journal;

-- Saves an event's first text when it leaves the event table, unless its change has been pruned.
create or replace function belfry_keep_body()
    returns trigger
    language plpgsql
    set plan_cache_mode = force_generic_plan set enable_seqscan = off set jit = off
as $$
begin
    insert into belfry_replaced_body (body_key, owner, changed_at, body)
    select body_key, old.owner, changed_at, old.body from belfry_body_use where body_key = old.body_key;
    if tg_op = 'DELETE' then
        return old;
    end if;
    new.body_key := null;
    return new;
end $$;

drop trigger if exists belfry_keep_body on belfry_event;
create trigger belfry_keep_body before update of body or delete on belfry_event
    for each row when (old.body_key is not null) execute function belfry_keep_body();

-- The journal with all its texts.
create or replace view belfry_journal_entry as
    select owner, position, stamp, event_id, revision, changed_at, request_id, traceparent, audience, before,
           case when body_key is null then after else coalesce(
               (select case when e.body_key = j.body_key then body end from belfry_event e
                where e.owner = j.owner and e.id between j.event_id and j.event_id order by e.id limit 1),
               (select body from belfry_replaced_body r where r.body_key = j.body_key)) end as after
    from belfry_journal j;

-- Locks those of the events that exist, in the order of their ids.
create or replace function belfry_lock_events(of_owner text, ids text[], lock_wait text)
    returns table (body text)
    language plpgsql
    set plan_cache_mode = force_generic_plan set enable_seqscan = off set enable_sort = off set jit = off
    set lock_timeout = 0
as $$
declare
    setting text := set_config('lock_timeout', lock_wait, true);
    wanted text;
begin
    for wanted in select distinct id collate "C" from unnest(ids) id order by 1 loop
        return query
        select e.body from belfry_event e where owner = of_owner and id between wanted and wanted order by id for update;
    end loop;
end $$;

-- Replaces some events and deletes others. The transaction has locked them all.
create or replace function belfry_change_events(text[], text[], text[], integer[], text[], text[], text[],
                             of_owner text, removed text[])
    returns void
    language plpgsql
    set plan_cache_mode = force_generic_plan set enable_seqscan = off set enable_sort = off set jit = off
as $$
declare
    wanted text;
begin
    if cardinality($1) > 0 then
        -- Every row conflicts. Unlike a join, this cannot be given a bad plan.
        insert into belfry_event (owner, id, creation_time, extension_name, severity, terms, associated, body)
        select of_owner, id, creation_time, extension_name, severity, terms, associated, body
        from belfry_event_rows($1, $2, $3, $4, $5, $6, $7)
        on conflict (owner, id) do update
        set (creation_time, extension_name, severity, terms, associated, body) = (excluded.creation_time,
             excluded.extension_name, excluded.severity, excluded.terms, excluded.associated, excluded.body);
    end if;
    foreach wanted in array removed loop
        delete from belfry_event where ctid = (
            select ctid from belfry_event where owner = of_owner and id between wanted and wanted order by id);
    end loop;
end $$;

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
        (owner, position, stamp, event_id, revision, changed_at, request_id, traceparent, before, after, body_key)
    select owner, new_head + place, new_stamp + place, event_id, revision, changed_at, request_id, traceparent,
           before, after, body_key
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
    returns setof belfry_journal_entry
    language plpgsql stable
    set plan_cache_mode = force_generic_plan set enable_seqscan = off set enable_sort = off set jit = off
as $$
declare
    entry belfry_journal_entry;
    bytes bigint := 0;
begin
    for entry in
        select * from belfry_journal_entry
        where owner = of_owner and position > above and position <= up_to order by position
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
