-- +goose Up
-- An entry is written before its command is sent, and the outcome after it. They are two rows so
-- that neither ever has to change.
CREATE TABLE audit_entries (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    -- Microseconds since 1970, UTC.
    time        INTEGER NOT NULL,
    -- Names, and no foreign keys: an entry outlives its user and its device.
    user_name   TEXT NOT NULL,
    origin      TEXT NOT NULL,
    action      TEXT NOT NULL,
    device_id   TEXT NOT NULL,
    device_name TEXT NOT NULL,
    detail      TEXT NOT NULL,
    -- A JSON array of {name, old, new}.
    changes     TEXT NOT NULL,
    -- The texts in lower case: SQLite folds ASCII only.
    folded      TEXT NOT NULL
);
CREATE INDEX audit_by_time ON audit_entries (time);
CREATE INDEX audit_by_device ON audit_entries (device_id);

CREATE TABLE audit_outcomes (
    entry_id INTEGER PRIMARY KEY REFERENCES audit_entries (id),
    outcome  TEXT NOT NULL,
    cause    TEXT NOT NULL,
    folded   TEXT NOT NULL
);

-- INSERT OR REPLACE deletes without firing a delete trigger, hence the third of each table.
-- +goose StatementBegin
CREATE TRIGGER audit_entries_no_update BEFORE UPDATE ON audit_entries
BEGIN SELECT RAISE(ABORT, 'the audit log is append-only'); END;
CREATE TRIGGER audit_entries_no_delete BEFORE DELETE ON audit_entries
BEGIN SELECT RAISE(ABORT, 'the audit log is append-only'); END;
CREATE TRIGGER audit_entries_no_replace BEFORE INSERT ON audit_entries WHEN EXISTS (SELECT 1 FROM audit_entries WHERE id = NEW.id)
BEGIN SELECT RAISE(ABORT, 'the audit log is append-only'); END;

CREATE TRIGGER audit_outcomes_no_update BEFORE UPDATE ON audit_outcomes
BEGIN SELECT RAISE(ABORT, 'the audit log is append-only'); END;
CREATE TRIGGER audit_outcomes_no_delete BEFORE DELETE ON audit_outcomes
BEGIN SELECT RAISE(ABORT, 'the audit log is append-only'); END;
CREATE TRIGGER audit_outcomes_no_replace BEFORE INSERT ON audit_outcomes WHEN EXISTS (SELECT 1 FROM audit_outcomes WHERE entry_id = NEW.entry_id)
BEGIN SELECT RAISE(ABORT, 'the audit log is append-only'); END;
-- +goose StatementEnd
