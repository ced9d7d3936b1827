-- +goose Up
-- The stretched key, which names its own format; empty for none.
ALTER TABLE devices ADD COLUMN key TEXT NOT NULL DEFAULT '';
