-- Positions are used again after the database is set back, by a restore or by the promotion of a standby that lags.
-- So each journal entry also gets a stamp, which comes from the clock in microseconds and only rises. The entries of
-- release 1.0.0 have the stamp 0.

alter table belfry_journal add stamp bigint not null default 0;

alter table belfry_journal_head
    add head_stamp    bigint not null default 0,
    add setback_stamp bigint not null default 0; -- the loss of any entry up to this stamp has been announced

alter table belfry_relay_cursor add pruned_stamp bigint not null default 0;

-- A group that was deleted while its topic had subscribers. Its view tells them that every member has left.
create table belfry_deleted_group (
    id            bigint generated always as identity primary key,
    owner         text collate "C" not null,
    name          text collate "C" not null,
    view          text not null,
    started_after bigint not null,
    ended_at      bigint not null -- the position of its last notification
);

-- Where the group's topic begins, if the group follows a deleted one.
alter table belfry_event_group add started_after bigint not null default 0;
