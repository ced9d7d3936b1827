package storage

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"strings"
)

// Device is an entry of the device list.
type Device struct {
	ID      string
	Name    string
	Address string // tcp://HOST:PORT or serial:PATH?baud=N
	Key     string // opens the device, so it is never shown; empty for none
}

// DuplicateError reports that another device has the same name, or is on the same port.
type DuplicateError struct {
	Other    string // that device's name
	SamePort bool
}

func (e *DuplicateError) Error() string {
	if e.SamePort {
		return fmt.Sprintf("the device %q already has this address", e.Other)
	}
	return fmt.Sprintf("there is already a device called %q", e.Other)
}

// Devices lists every device by name.
func (s *Store) Devices(ctx context.Context) ([]Device, error) {
	return queryAll(ctx, s.db, func(rows *sql.Rows, d *Device) error {
		return rows.Scan(&d.ID, &d.Name, &d.Address, &d.Key)
	}, `SELECT id, name, address, key FROM devices ORDER BY name`)
}

// Device gives one device.
func (s *Store) Device(ctx context.Context, id string) (Device, error) {
	d := Device{ID: id}
	err := s.db.QueryRowContext(ctx, `SELECT name, address, key FROM devices WHERE id = ?`, id).Scan(&d.Name, &d.Address, &d.Key)
	return d, notFoundIfNoRows(err)
}

// CreateDevice adds a device, under a new id unless d has one. A clash gives a *DuplicateError.
func (s *Store) CreateDevice(ctx context.Context, d Device) (Device, error) {
	if d.ID == "" {
		d.ID = newID()
	}
	return d, s.writeDevice(ctx, d, `INSERT INTO devices (name, address, port, key, id) VALUES (?, ?, ?, ?, ?)`)
}

// UpdateDevice changes a device's name and address, and its key unless d has none. A clash gives a *DuplicateError.
func (s *Store) UpdateDevice(ctx context.Context, d Device) error {
	return s.writeDevice(ctx, d, `UPDATE devices SET name = ?, address = ?, port = ?, key = COALESCE(NULLIF(?, ''), key) WHERE id = ?`)
}

// DeleteDevice takes a device off the list.
func (s *Store) DeleteDevice(ctx context.Context, id string) error {
	return notFoundIfUntouched(s.db.ExecContext(ctx, `DELETE FROM devices WHERE id = ?`, id))
}

func (s *Store) writeDevice(ctx context.Context, d Device, statement string) error {
	port, _, _ := strings.Cut(d.Address, "?")
	return s.transact(ctx, func(tx *sql.Tx) error {
		var clash DuplicateError
		err := tx.QueryRowContext(ctx, `SELECT name, port = ?1 FROM devices WHERE id <> ?2 AND (port = ?1 OR name = ?3)`,
			port, d.ID, d.Name).Scan(&clash.Other, &clash.SamePort)
		if err == nil {
			return &clash
		}
		if !errors.Is(err, sql.ErrNoRows) {
			return err
		}
		return notFoundIfUntouched(tx.ExecContext(ctx, statement, d.Name, d.Address, port, d.Key, d.ID))
	})
}
