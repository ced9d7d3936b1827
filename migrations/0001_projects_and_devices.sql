-- +goose Up
CREATE TABLE projects (
    id         TEXT PRIMARY KEY,
    name       TEXT NOT NULL,
    revision   INTEGER NOT NULL,
    updated_at TIMESTAMP NOT NULL,
    document   BLOB NOT NULL
);

-- Apart from the project, so that watching a value is not a change to the drawing.
CREATE TABLE watches (
    project_id TEXT NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
    name       TEXT NOT NULL COLLATE NOCASE,
    UNIQUE (project_id, name)
);

CREATE TABLE devices (
    id      TEXT PRIMARY KEY,
    name    TEXT NOT NULL COLLATE NOCASE UNIQUE,
    address TEXT NOT NULL,
    -- The address without its options: a serial port opens once, whatever its baud rate.
    port    TEXT NOT NULL UNIQUE
);
