package accounts

import (
	"context"
	"errors"
	"time"

	"baylogic/storage"
)

// recheckEvery bounds how long a stream outlives its login when the clock jumps, as after a suspend.
const recheckEvery = time.Minute

// Caller is whoever stands behind a request.
type Caller struct {
	Name         string
	Role         Role
	Token        string // the API token's name; empty for a login
	UserID       string
	CredentialID string
	Expires      *time.Time
}

// RoleOf gives what a credential may do now.
func RoleOf(c storage.Credential) Role {
	return weaker(Role(c.Owner.Role), Role(c.RoleLimit))
}

func callerOf(c storage.Credential) Caller {
	return Caller{Name: c.Owner.Name, Role: RoleOf(c), Token: c.TokenName, UserID: c.Owner.ID, CredentialID: c.ID, Expires: c.ExpiresAt}
}

// Identify tells whose login or token a secret is.
func (a *Accounts) Identify(ctx context.Context, secret string) (Caller, error) {
	found, err := a.store.Credential(ctx, digest(secret))
	if errors.Is(err, storage.ErrNotFound) || found.ExpiresAt != nil && !time.Now().Before(*found.ExpiresAt) {
		return Caller{}, ErrNotSignedIn
	}
	return callerOf(found), err
}

// Follow is Identify for a request that may last. The context that it gives ends, with the cause
// ErrNotSignedIn, once the secret no longer gives the role that it gives now. The parent must end.
func (a *Accounts) Follow(parent context.Context, secret string) (context.Context, Caller, error) {
	changed := a.nextChange()
	caller, err := a.Identify(parent, secret)
	if err != nil {
		return parent, caller, err
	}
	ctx, end := context.WithCancelCause(parent)
	go func() {
		defer end(ErrNotSignedIn)
		for {
			wait := recheckEvery
			if caller.Expires != nil {
				wait = min(wait, time.Until(*caller.Expires))
			}
			select {
			case <-ctx.Done():
				return
			case <-changed:
			case <-time.After(wait):
			}
			changed = a.nextChange()
			if now, err := a.Identify(ctx, secret); err != nil || !now.Role.Covers(caller.Role) {
				return
			}
		}
	}()
	return ctx, caller, nil
}

func (a *Accounts) nextChange() <-chan struct{} {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.changed
}

func (a *Accounts) announce() {
	a.mu.Lock()
	defer a.mu.Unlock()
	close(a.changed)
	a.changed = make(chan struct{})
}
