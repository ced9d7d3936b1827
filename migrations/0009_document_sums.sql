-- +goose Up
-- SQLite notices damage to its own structure, but not to what a row holds. NULL where no sum was taken.
ALTER TABLE projects ADD COLUMN document_sum INTEGER;
ALTER TABLE revisions ADD COLUMN document_sum INTEGER;
