-- +goose Up
-- Each holds a library's YAML file, which names its own format.
CREATE TABLE library_versions (
    name         TEXT NOT NULL COLLATE NOCASE,
    version      INTEGER NOT NULL,
    description  TEXT NOT NULL,
    published_at TIMESTAMP NOT NULL,
    file         BLOB NOT NULL,
    PRIMARY KEY (name, version)
);

CREATE TABLE library_drafts (
    name TEXT PRIMARY KEY COLLATE NOCASE,
    -- Random, and new with every save: a count would start again after a draft is discarded.
    tag  TEXT NOT NULL,
    file BLOB NOT NULL
);
