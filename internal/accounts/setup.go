package accounts

import (
	"context"
	"crypto/rand"
	"errors"
	"net/netip"
	"slices"
	"time"

	"baylogic/storage"
)

const (
	setupLifetime = 24 * time.Hour
	demoUser      = "demo"
)

// NeedsSetup reports that no administrator has a password.
func NeedsSetup(ctx context.Context, store *storage.Store) (bool, error) {
	users, err := store.Users(ctx)
	return !slices.ContainsFunc(users, func(u storage.User) bool { return Role(u.Role) == Administrator && u.PasswordHash != "" }), err
}

// NewSetupCode gives a code that makes an administrator, once. An earlier code is void.
func NewSetupCode(ctx context.Context, store *storage.Store) (string, error) {
	code := rand.Text()
	return code, store.SetSetupCode(ctx, digest(code), time.Now().Add(setupLifetime))
}

// CheckSetupCode never makes the right code wait.
func (a *Accounts) CheckSetupCode(ctx context.Context, code string, from netip.Addr) error {
	expires, err := a.store.SetupCodeExpiry(ctx, digest(code))
	if errors.Is(err, storage.ErrNotFound) || err == nil && !time.Now().Before(expires) {
		return a.RefuseLink(from)
	}
	return err
}

// RefuseLink counts a wrong link against an address, and gives the error for it.
func (a *Accounts) RefuseLink(from netip.Addr) error {
	if err := a.throttle.charge(ofAddress(from)); err != nil {
		return err
	}
	return ErrSpentLink
}

// SetUp spends a code that has been checked. The user of that name, new or not, becomes an
// administrator with that password.
func (a *Accounts) SetUp(ctx context.Context, code, name, password string) (storage.User, error) {
	user, err := a.newUser(ctx, name, password, Administrator)
	if err != nil {
		return user, err
	}
	defer a.announce()
	user, err = a.store.SpendSetupCode(ctx, digest(code), user)
	if errors.Is(err, storage.ErrNotFound) {
		err = ErrSpentLink
	}
	return user, err
}

// DemoUser gives the user whom the demo's link signs in: at first an administrator with no password.
func (a *Accounts) DemoUser(ctx context.Context) (storage.User, error) {
	_, err := a.store.CreateUser(ctx, storage.User{Name: demoUser, FoldedName: demoUser, Role: string(Administrator)})
	if err != nil && !errors.Is(err, storage.ErrUserExists) {
		return storage.User{}, err
	}
	return a.store.UserNamed(ctx, demoUser)
}
