-- +goose Up
CREATE TABLE users (
    id            TEXT PRIMARY KEY,
    name          TEXT NOT NULL,
    folded_name   TEXT NOT NULL UNIQUE,
    role          TEXT NOT NULL,
    password_hash TEXT NOT NULL, -- empty for the demo's user, whom only a link signs in
    created_at    TIMESTAMP NOT NULL
);

-- Logins and API tokens. Only the SHA-256 of each secret is kept.
CREATE TABLE credentials (
    id         TEXT PRIMARY KEY,
    user_id    TEXT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    digest     BLOB NOT NULL UNIQUE,
    token_name TEXT NOT NULL, -- empty for a login
    role_limit TEXT NOT NULL,
    created_at TIMESTAMP NOT NULL,
    expires_at TIMESTAMP
);
CREATE INDEX credentials_by_user ON credentials (user_id);

CREATE TABLE setup_code (
    only_row   INTEGER PRIMARY KEY CHECK (only_row = 1),
    digest     BLOB NOT NULL,
    expires_at TIMESTAMP NOT NULL
);
