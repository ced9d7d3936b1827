package storage

import (
	"context"
	"database/sql"
	"errors"
	"time"
)

// What the changes of users refuse.
var (
	ErrUserExists        = errors.New("there is already a user of this name")
	ErrLastAdministrator = errors.New("this is the last administrator")
)

// User is an account. No two have the same FoldedName.
type User struct {
	ID           string
	Name         string
	FoldedName   string
	Role         string
	PasswordHash string
	CreatedAt    time.Time
}

const selectUsers = `SELECT id, name, folded_name, role, password_hash, created_at FROM users `

func scanUser(rows *sql.Rows, u *User) error {
	return rows.Scan(&u.ID, &u.Name, &u.FoldedName, &u.Role, &u.PasswordHash, &u.CreatedAt)
}

// Users lists every user by name.
func (s *Store) Users(ctx context.Context) ([]User, error) {
	return queryAll(ctx, s.db, scanUser, selectUsers+`ORDER BY folded_name`)
}

// User gives one user.
func (s *Store) User(ctx context.Context, id string) (User, error) {
	return onlyRow(queryAll(ctx, s.db, scanUser, selectUsers+`WHERE id = ?`, id))
}

// UserNamed gives the user with a folded name.
func (s *Store) UserNamed(ctx context.Context, folded string) (User, error) {
	return onlyRow(queryAll(ctx, s.db, scanUser, selectUsers+`WHERE folded_name = ?`, folded))
}

func onlyRow[T any](rows []T, err error) (row T, _ error) {
	if err != nil {
		return row, err
	}
	if len(rows) == 0 {
		return row, ErrNotFound
	}
	return rows[0], nil
}

const insertUser = `INSERT INTO users (id, name, folded_name, role, password_hash, created_at) VALUES (?, ?, ?, ?, ?, ?) `

// CreateUser adds a user, and gives it an id.
func (s *Store) CreateUser(ctx context.Context, u User) (User, error) {
	u.ID, u.CreatedAt = newID(), time.Now().UTC()
	err := notFoundIfUntouched(s.db.ExecContext(ctx, insertUser+`ON CONFLICT (folded_name) DO NOTHING`,
		u.ID, u.Name, u.FoldedName, u.Role, u.PasswordHash, u.CreatedAt))
	if errors.Is(err, ErrNotFound) {
		err = ErrUserExists
	}
	return u, err
}

// SetUserRole changes a role, unless that leaves no administrator.
func (s *Store) SetUserRole(ctx context.Context, id, role string) error {
	return s.keepingAnAdministrator(ctx, `UPDATE users SET role = ? WHERE id = ?`, role, id)
}

// DeleteUser removes a user with all logins and tokens, unless that leaves no administrator.
func (s *Store) DeleteUser(ctx context.Context, id string) error {
	return s.keepingAnAdministrator(ctx, `DELETE FROM users WHERE id = ?`, id)
}

// keepingAnAdministrator also refuses to leave only one who has no password where another had one.
func (s *Store) keepingAnAdministrator(ctx context.Context, statement string, args ...any) error {
	const standing = `SELECT coalesce(max(1 + (password_hash != '')), 0) FROM users WHERE role = 'administrator'`
	return s.transact(ctx, func(tx *sql.Tx) error {
		var before, after int
		if err := tx.QueryRowContext(ctx, standing).Scan(&before); err != nil {
			return err
		}
		if err := notFoundIfUntouched(tx.ExecContext(ctx, statement, args...)); err != nil {
			return err
		}
		if err := tx.QueryRowContext(ctx, standing).Scan(&after); err != nil {
			return err
		}
		if after < before {
			return ErrLastAdministrator
		}
		return nil
	})
}

// SetUserPassword replaces a password and ends the user's logins. If keptLogin names one of them,
// that login and the user's tokens stay; else the tokens end too.
func (s *Store) SetUserPassword(ctx context.Context, id, hash, keptLogin string) error {
	return s.transact(ctx, func(tx *sql.Tx) error {
		if err := notFoundIfUntouched(tx.ExecContext(ctx, `UPDATE users SET password_hash = ? WHERE id = ?`, hash, id)); err != nil {
			return err
		}
		_, err := tx.ExecContext(ctx, `DELETE FROM credentials WHERE user_id = ?1 AND (?2 = '' OR (token_name = '' AND id != ?2))`, id, keptLogin)
		return err
	})
}

// SetSetupCode replaces the one code that makes an administrator.
func (s *Store) SetSetupCode(ctx context.Context, digest []byte, expires time.Time) error {
	_, err := s.db.ExecContext(ctx, `INSERT OR REPLACE INTO setup_code VALUES (1, ?, ?)`, digest, expires.UTC())
	return err
}

// SetupCodeExpiry gives ErrNotFound for any code but the current one.
func (s *Store) SetupCodeExpiry(ctx context.Context, digest []byte) (expires time.Time, err error) {
	err = s.db.QueryRowContext(ctx, `SELECT expires_at FROM setup_code WHERE digest = ?`, digest).Scan(&expires)
	return expires, notFoundIfNoRows(err)
}

// SpendSetupCode creates the user, or gives the one of that name the role and password and ends
// all that user's logins and tokens. The code is then gone.
func (s *Store) SpendSetupCode(ctx context.Context, digest []byte, u User) (User, error) {
	err := s.transact(ctx, func(tx *sql.Tx) error {
		if err := notFoundIfUntouched(tx.ExecContext(ctx, `DELETE FROM setup_code WHERE digest = ?`, digest)); err != nil {
			return err
		}
		err := tx.QueryRowContext(ctx, insertUser+`ON CONFLICT (folded_name) DO UPDATE
			SET role = excluded.role, password_hash = excluded.password_hash RETURNING id, name`,
			newID(), u.Name, u.FoldedName, u.Role, u.PasswordHash, time.Now().UTC()).Scan(&u.ID, &u.Name)
		if err != nil {
			return err
		}
		_, err = tx.ExecContext(ctx, `DELETE FROM credentials WHERE user_id = ?`, u.ID)
		return err
	})
	return u, err
}
