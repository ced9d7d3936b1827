package storage

import (
	"context"
	"database/sql"
	"time"
)

// Credential is a login or, if it has a TokenName, an API token.
type Credential struct {
	ID        string
	Owner     User
	TokenName string
	RoleLimit string
	CreatedAt time.Time
	ExpiresAt *time.Time // nil for never
}

const selectCredentials = `SELECT c.id, c.token_name, c.role_limit, c.created_at, c.expires_at, u.id, u.name, u.role
	FROM credentials c JOIN users u ON u.id = c.user_id `

func scanCredential(rows *sql.Rows, c *Credential) error {
	return rows.Scan(&c.ID, &c.TokenName, &c.RoleLimit, &c.CreatedAt, &c.ExpiresAt, &c.Owner.ID, &c.Owner.Name, &c.Owner.Role)
}

// AddCredential stores a credential under the digest of its secret, and clears out expired logins.
// It gives ErrNotFound if the owner has gone or no longer has Owner.PasswordHash: a password that
// was right a moment before it was replaced must not leave a login behind.
func (s *Store) AddCredential(ctx context.Context, digest []byte, c Credential) (Credential, error) {
	c.ID, c.CreatedAt = newID(), time.Now().UTC()
	return c, s.transact(ctx, func(tx *sql.Tx) error {
		if _, err := tx.ExecContext(ctx, `DELETE FROM credentials WHERE token_name = '' AND julianday(expires_at) < julianday(?)`, c.CreatedAt); err != nil {
			return err
		}
		return notFoundIfUntouched(tx.ExecContext(ctx, `INSERT INTO credentials (id, user_id, digest, token_name, role_limit, created_at, expires_at)
			SELECT ?, id, ?, ?, ?, ?, ? FROM users WHERE id = ? AND password_hash = ?`,
			c.ID, digest, c.TokenName, c.RoleLimit, c.CreatedAt, c.ExpiresAt, c.Owner.ID, c.Owner.PasswordHash))
	})
}

// Credential finds a credential, expired or not, with its owner's id, name and role.
func (s *Store) Credential(ctx context.Context, digest []byte) (Credential, error) {
	return onlyRow(queryAll(ctx, s.db, scanCredential, selectCredentials+`WHERE c.digest = ?`, digest))
}

// Tokens lists everyone's API tokens, the newest first.
func (s *Store) Tokens(ctx context.Context) ([]Credential, error) {
	return queryAll(ctx, s.db, scanCredential, selectCredentials+`WHERE c.token_name != '' ORDER BY c.rowid DESC`)
}

// DeleteCredential ends a login or a token.
func (s *Store) DeleteCredential(ctx context.Context, id string) error {
	return notFoundIfUntouched(s.db.ExecContext(ctx, `DELETE FROM credentials WHERE id = ?`, id))
}
