package storage

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"hash/crc32"
	"strings"
	"syscall"

	"github.com/mattn/go-sqlite3"
)

var errDamaged = errors.New("the database is damaged")

// IsDamage reports whether an error comes from a damaged database.
func IsDamage(err error) bool {
	cause, _ := errors.AsType[sqlite3.Error](err)
	return errors.Is(err, errDamaged) || cause.Code == sqlite3.ErrCorrupt || cause.Code == sqlite3.ErrNotADB
}

// IsDiskFull reports whether an error comes from a disk, or a quota, with no room left.
func IsDiskFull(err error) bool {
	if cause, ok := errors.AsType[sqlite3.Error](err); ok {
		if cause.Code == sqlite3.ErrFull {
			return true
		}
		err = cause.SystemErrno
	}
	return errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) || errors.Is(err, syscall.EFBIG)
}

func documentSum(document []byte) int64 { return int64(crc32.ChecksumIEEE(document)) }

func checkDocument(name string, document []byte, sum *int64) error {
	if sum != nil && *sum != documentSum(document) {
		return fmt.Errorf("%w: %q does not match its checksum", errDamaged, name)
	}
	return nil
}

func checkStructure(ctx context.Context, db *sql.DB) error {
	var finding string
	if err := db.QueryRowContext(ctx, `PRAGMA integrity_check(1)`).Scan(&finding); err != nil || finding == "ok" {
		return err
	}
	return fmt.Errorf("%w (%s)", errDamaged, finding[strings.LastIndexByte(finding, '\n')+1:])
}

func checkDocuments(ctx context.Context, db *sql.DB) error {
	_, err := queryAll(ctx, db, func(rows *sql.Rows, name *string) error {
		var document []byte
		var sum *int64
		if err := rows.Scan(name, &document, &sum); err != nil {
			return err
		}
		return checkDocument(*name, document, sum)
	}, `SELECT name, document, document_sum FROM projects UNION ALL SELECT name, document, document_sum FROM revisions`)
	return err
}
