package accounts

import (
	"context"
	"errors"
	"strings"
	"sync"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"baylogic/storage"
)

// The limits of names and passwords, in characters.
const (
	MaxName     = 60
	MinPassword = 10
	MaxPassword = 256
)

// What is refused, besides storage's own errors and a *ThrottledError.
var (
	ErrBadName       = errors.New("a name has 1 to 60 visible characters")
	ErrWeakPassword  = errors.New("a password has 10 to 256 characters, at least 5 of them different, and is not the user's name")
	ErrWrongPassword = errors.New("the name or the password is wrong")
	ErrNotSignedIn   = errors.New("the login or token is unknown or has ended")
	ErrSpentLink     = errors.New("this link has been used, has expired or was replaced by a newer one")
)

// Accounts keeps the rules over the stored users. It is safe for concurrent use.
type Accounts struct {
	store    *storage.Store
	lifetime time.Duration
	hasher   *hasher
	throttle throttle

	mu      sync.Mutex
	changed chan struct{} // closed and replaced whenever somebody may have lost a right
}

// New gives the accounts of a store, whose logins last for the lifetime.
func New(store *storage.Store, lifetime time.Duration) *Accounts {
	return &Accounts{store: store, lifetime: lifetime, hasher: newHasher(), changed: make(chan struct{})}
}

func cleanName(name string) (string, error) {
	name = norm.NFC.String(strings.Join(strings.Fields(name), " "))
	if name == "" || utf8.RuneCountInString(name) > MaxName || strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsPrint(r) }) {
		return "", ErrBadName
	}
	return name, nil
}

// fold makes names equal that differ in case, spacing or width, as a Chinese keyboard's letters do.
func fold(name string) string {
	return cases.Fold().String(norm.NFKC.String(strings.Join(strings.Fields(name), " ")))
}

func (a *Accounts) hashNew(ctx context.Context, name, password string) (string, error) {
	distinct := map[rune]bool{}
	for _, r := range password {
		distinct[r] = true
	}
	if length := utf8.RuneCountInString(password); length < MinPassword || length > MaxPassword || len(distinct) < 5 || fold(password) == fold(name) {
		return "", ErrWeakPassword
	}
	return a.hasher.hash(ctx, password)
}

func (a *Accounts) newUser(ctx context.Context, name, password string, role Role) (storage.User, error) {
	name, err := cleanName(name)
	if err != nil {
		return storage.User{}, err
	}
	hash, err := a.hashNew(ctx, name, password)
	return storage.User{Name: name, FoldedName: fold(name), Role: string(role), PasswordHash: hash}, err
}

// Create adds a user.
func (a *Accounts) Create(ctx context.Context, name, password string, role Role) (storage.User, error) {
	user, err := a.newUser(ctx, name, password, role)
	if err != nil {
		return user, err
	}
	return a.store.CreateUser(ctx, user)
}

// SetRole takes effect at once, also on open logins and tokens.
func (a *Accounts) SetRole(ctx context.Context, id string, role Role) error {
	defer a.announce()
	return a.store.SetUserRole(ctx, id, string(role))
}

// Remove deletes a user with all logins and tokens.
func (a *Accounts) Remove(ctx context.Context, id string) error {
	defer a.announce()
	return a.store.DeleteUser(ctx, id)
}

// ResetPassword gives a user a new password, and ends all that user's logins and tokens.
func (a *Accounts) ResetPassword(ctx context.Context, user storage.User, password string) error {
	return a.setPassword(ctx, user, password, "")
}

// ChangePassword replaces the caller's own password, and ends the caller's other logins.
func (a *Accounts) ChangePassword(ctx context.Context, caller Caller, current, password string) (storage.User, error) {
	user, err := a.store.User(ctx, caller.UserID)
	if err != nil {
		return user, err
	}
	if user.PasswordHash != "" {
		if err := a.verify(ctx, user, current, allowance{"login " + caller.CredentialID, freeGuesses}); err != nil {
			return user, err
		}
	}
	if err := a.setPassword(ctx, user, password, caller.CredentialID); err != nil {
		return user, err
	}
	return a.store.User(ctx, user.ID)
}

func (a *Accounts) setPassword(ctx context.Context, user storage.User, password, keptLogin string) error {
	hash, err := a.hashNew(ctx, user.Name, password)
	if err != nil {
		return err
	}
	defer a.announce()
	return a.store.SetUserPassword(ctx, user.ID, hash, keptLogin)
}
