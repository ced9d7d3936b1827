package accounts

import (
	"context"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"net/netip"
	"slices"
	"time"

	"baylogic/storage"
)

// DefaultLifetime lets a login last one long shift.
const DefaultLifetime = 12 * time.Hour

// Attempt is a try at signing in.
type Attempt struct {
	Name, Password string
	From           netip.Addr
	// Marks are what the browser kept from earlier logins: see Mark.
	Marks []string
}

// Mark proves that a browser has once known the user's present password. Such a browser's failures
// are counted apart, so a stranger cannot make it wait, not even from behind the same proxy.
func Mark(user storage.User) string {
	mac := hmac.New(sha256.New, []byte(user.PasswordHash))
	mac.Write([]byte("known browser"))
	return hex.EncodeToString(mac.Sum(nil)[:16])
}

// Check gives the user whose name and password these are.
func (a *Accounts) Check(ctx context.Context, attempt Attempt) (storage.User, error) {
	name := fold(attempt.Name)
	user, err := a.store.UserNamed(ctx, name)
	if err != nil && !errors.Is(err, storage.ErrNotFound) {
		return user, err
	}
	mark, address := Mark(user), ofAddress(attempt.From)
	// With the mark in the key, a new password starts with a clean count.
	allowances := []allowance{{address.key + " " + mark + " " + name, freeGuesses}, address}
	if user.PasswordHash != "" && slices.ContainsFunc(attempt.Marks, func(given string) bool { return hmac.Equal([]byte(given), []byte(mark)) }) {
		allowances = []allowance{{mark, freeGuesses}}
	}
	return user, a.verify(ctx, user, attempt.Password, allowances...)
}

func (a *Accounts) verify(ctx context.Context, user storage.User, password string, allowances ...allowance) error {
	if err := a.throttle.charge(allowances...); err != nil {
		return err
	}
	right, err := a.hasher.matches(ctx, user.PasswordHash, password)
	if err != nil {
		return err
	}
	if !right {
		return ErrWrongPassword
	}
	a.throttle.acquit(allowances...)
	return nil
}

// A secret has 130 random bits, so a fast hash hides it.
func digest(secret string) []byte {
	sum := sha256.Sum256([]byte(secret))
	return sum[:]
}

// Login starts a login for a user who has been checked, and gives its secret.
func (a *Accounts) Login(ctx context.Context, user storage.User) (string, Caller, error) {
	secret, expires := rand.Text(), time.Now().Add(a.lifetime).UTC()
	login, err := a.store.AddCredential(ctx, digest(secret), storage.Credential{Owner: user, RoleLimit: string(Administrator), ExpiresAt: &expires})
	if errors.Is(err, storage.ErrNotFound) {
		err = ErrWrongPassword
	}
	return secret, callerOf(login), err
}

// NewToken makes an API token that never does more than the role, nor than its owner may at the
// time. A lifetime of 0 has no end. The secret cannot be had again.
func (a *Accounts) NewToken(ctx context.Context, ownerID, name string, role Role, lifetime time.Duration) (string, storage.Credential, error) {
	token := storage.Credential{RoleLimit: string(role)}
	var err error
	if token.TokenName, err = cleanName(name); err != nil {
		return "", token, err
	}
	if token.Owner, err = a.store.User(ctx, ownerID); err != nil {
		return "", token, err
	}
	if lifetime > 0 {
		token.ExpiresAt = new(time.Now().Add(lifetime).UTC())
	}
	secret := "baylogic_" + rand.Text()
	token, err = a.store.AddCredential(ctx, digest(secret), token)
	return secret, token, err
}

// Revoke ends a login or a token.
func (a *Accounts) Revoke(ctx context.Context, credentialID string) error {
	defer a.announce()
	return a.store.DeleteCredential(ctx, credentialID)
}
