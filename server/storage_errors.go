package server

import (
	"net/http"

	"baylogic/storage"
)

// storageFault explains a full disk and a damaged database, and gives nil for any other cause.
func storageFault(cause error) *apiError {
	switch {
	case storage.IsDiskFull(cause):
		return refuse(http.StatusInsufficientStorage, "disk_full", "the server's disk is full, so this was not saved; make room and try again")
	case storage.IsDamage(cause):
		return refuse(http.StatusInternalServerError, "database_damaged",
			"the server's database is damaged here; an administrator can restore the last good copy, baylogic.db.good, or a backup")
	}
	return nil
}
