-- +goose Up
CREATE TABLE revisions (
    project_id TEXT NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
    number     INTEGER NOT NULL,
    name       TEXT NOT NULL,
    author     TEXT NOT NULL,
    checksum   TEXT NOT NULL,
    created_at TIMESTAMP NOT NULL,
    document   BLOB NOT NULL,
    PRIMARY KEY (project_id, number)
);

-- A number may stand on paper, so that of a deleted revision is never given again.
ALTER TABLE projects ADD COLUMN revisions_made INTEGER NOT NULL DEFAULT 0;
