-- +goose Up
CREATE TABLE events (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    -- No foreign key: the events of a fault outlive their device's entry.
    device_id   TEXT NOT NULL,
    device_name TEXT NOT NULL,
    boot        TEXT NOT NULL,
    seq         INTEGER NOT NULL,
    -- Microseconds since 1970, UTC.
    time        INTEGER NOT NULL,
    kind        TEXT NOT NULL,
    signal      TEXT NOT NULL,
    label       TEXT NOT NULL,
    value       TEXT NOT NULL,
    text        TEXT NOT NULL,
    -- The texts in lower case: SQLite folds ASCII only.
    folded      TEXT NOT NULL,
    record_key  TEXT NOT NULL,
    UNIQUE (boot, seq)
);
CREATE INDEX events_by_time ON events (time);
CREATE INDEX events_by_device ON events (device_id, time);

-- How far each device's log has been read.
CREATE TABLE event_cursors (
    device_id TEXT PRIMARY KEY REFERENCES devices (id) ON DELETE CASCADE,
    cursor    TEXT NOT NULL
);
