package server

import (
	"context"
	"slices"

	"baylogic/storage"
)

// auditListing audits a change to the device list. With no id the entry is new, and an empty one is a removal.
func (s *Server) auditListing(ctx context.Context, id string, next storage.Device) (err error) {
	var old storage.Device
	if id != "" {
		if old, err = s.store.Device(ctx, id); err != nil {
			return err
		}
	}
	entry := auditEntry{Device: next.Name, Changes: slices.DeleteFunc(
		[]auditChange{{Name: "name", Old: old.Name, New: next.Name}, {Name: "address", Old: old.Address, New: next.Address}},
		func(c auditChange) bool { return c.Old == c.New },
	)}
	if next.Key != "" && next.Key != old.Key {
		entry.Detail = "a new key was given"
	}
	return s.audit(ctx, entry)
}
