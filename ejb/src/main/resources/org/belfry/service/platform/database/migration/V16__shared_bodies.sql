-- A new event's text is stored once, in the event table. Its change in the outbox, and then in the journal, has no
-- "after" but the same "body_key" as the event. When the event is changed or deleted while that change is still kept,
-- a trigger moves the text to belfry_replaced_body. Older rows have no key, and hold their own text.

create sequence belfry_body_key;

alter table belfry_event add body_key bigint;
alter table belfry_outbox add body_key bigint;
alter table belfry_journal add body_key bigint;

create index belfry_outbox_by_body on belfry_outbox (body_key) where body_key is not null;
create index belfry_journal_by_body on belfry_journal (body_key) where body_key is not null;

create table belfry_replaced_body (
    body_key   bigint primary key,
    owner      text collate "C" not null,
    changed_at timestamptz not null, -- of the change that needs it
    body       text not null
);

create index belfry_replaced_body_by_time on belfry_replaced_body (owner, changed_at);

-- Its result has another type now. migration/R__functions.sql makes it again.
drop function if exists belfry_read_journal;
