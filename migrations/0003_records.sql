-- +goose Up
CREATE TABLE records (
    id           TEXT PRIMARY KEY,
    name         TEXT NOT NULL,
    -- Empty for an upload. No foreign key: the record of a fault outlives its device's entry.
    device_id    TEXT NOT NULL,
    device_name  TEXT NOT NULL,
    device_key   TEXT NOT NULL,
    encoding     TEXT NOT NULL,
    triggered_at TEXT NOT NULL,
    seconds      REAL NOT NULL,
    analogs      INTEGER NOT NULL,
    statuses     INTEGER NOT NULL,
    warnings     INTEGER NOT NULL,
    bytes        INTEGER NOT NULL,
    added_at     TIMESTAMP NOT NULL
);

-- The files as they came, so that they can be read again in another encoding.
CREATE TABLE record_files (
    record_id TEXT NOT NULL REFERENCES records (id) ON DELETE CASCADE,
    name      TEXT NOT NULL,
    content   BLOB NOT NULL
);
CREATE INDEX record_files_by_record ON record_files (record_id);

-- Outlives the record, so that one that was deleted is not collected again.
CREATE TABLE collected_records (
    device_id  TEXT NOT NULL REFERENCES devices (id) ON DELETE CASCADE,
    device_key TEXT NOT NULL,
    UNIQUE (device_id, device_key)
);
