package accounts

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/netip"
	"os"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"

	"baylogic/storage"
)

const password = "a password for tests"

var (
	desk     = netip.MustParseAddr("192.0.2.1")
	stranger = netip.MustParseAddr("192.0.2.2")
)

// withAnn runs a test in virtual time.
func withAnn(t *testing.T, test func(t *testing.T, a *Accounts, ann storage.User, folder string)) {
	synctest.Test(t, func(t *testing.T) {
		folder := t.TempDir()
		store, err := storage.Open(t.Context(), filepath.Join(folder, "test.db"))
		expect(t, err, nil)
		defer store.Close()
		a := New(store, DefaultLifetime)
		ann, err := a.Create(t.Context(), "Ann", password, Engineer)
		expect(t, err, nil)
		test(t, a, ann, folder)
	})
}

func expect(t *testing.T, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
}

func TestALoginAndItsStreamsExpire(t *testing.T) {
	withAnn(t, func(t *testing.T, a *Accounts, ann storage.User, _ string) {
		secret, _, err := a.Login(t.Context(), ann)
		expect(t, err, nil)
		token, _, err := a.NewToken(t.Context(), ann.ID, "CI", Viewer, 2*DefaultLifetime)
		expect(t, err, nil)
		began := time.Now()
		stream, _, err := a.Follow(t.Context(), secret)
		expect(t, err, nil)
		expect(t, a.SetRole(t.Context(), ann.ID, Administrator), nil)
		<-stream.Done()
		expect(t, context.Cause(stream), ErrNotSignedIn)
		if time.Since(began) != 12*time.Hour {
			t.Fatalf("the stream lasted %v", time.Since(began))
		}
		_, err = a.Identify(t.Context(), secret)
		expect(t, err, ErrNotSignedIn)
		_, err = a.Identify(t.Context(), token)
		expect(t, err, nil)
		time.Sleep(DefaultLifetime)
		_, err = a.Identify(t.Context(), token)
		expect(t, err, ErrNotSignedIn)
	})
}

func TestNoSecretReachesTheDiskAndASetupCodeExpires(t *testing.T) {
	withAnn(t, func(t *testing.T, a *Accounts, ann storage.User, folder string) {
		login, _, _ := a.Login(t.Context(), ann)
		token, _, _ := a.NewToken(t.Context(), ann.ID, "CI", Viewer, 0)
		replaced, _ := NewSetupCode(t.Context(), a.store)
		code, _ := NewSetupCode(t.Context(), a.store)
		stored, err := os.ReadFile(filepath.Join(folder, "test.db-wal"))
		expect(t, err, nil)
		if !bytes.Contains(stored, []byte("$argon2id$v=19$m=19456,t=2,p=1$")) {
			t.Error("the database holds no argon2id hash")
		}
		for _, secret := range []string{password, login, token, code} {
			if bytes.Contains(stored, []byte(secret)) {
				t.Errorf("the database holds %q", secret)
			}
		}
		expect(t, a.CheckSetupCode(t.Context(), replaced, desk), ErrSpentLink)
		expect(t, a.CheckSetupCode(t.Context(), code, desk), nil)
		time.Sleep(24 * time.Hour)
		expect(t, a.CheckSetupCode(t.Context(), code, desk), ErrSpentLink)
	})
}

func TestAReplacedPasswordLeavesNoLoginBehind(t *testing.T) {
	withAnn(t, func(t *testing.T, a *Accounts, ann storage.User, _ string) {
		expect(t, a.ResetPassword(t.Context(), ann, "the next password"), nil)
		_, _, err := a.Login(t.Context(), ann)
		expect(t, err, ErrWrongPassword)
	})
}

func TestAStrangerCannotLockAUserOut(t *testing.T) {
	withAnn(t, func(t *testing.T, a *Accounts, ann storage.User, _ string) {
		try := func(password string, from netip.Addr, marks ...string) error {
			_, err := a.Check(t.Context(), Attempt{"ann", password, from, marks})
			return err
		}
		looked := 0
		for range 300 {
			if errors.Is(try("a guess", stranger, "a forged mark"), ErrWrongPassword) {
				looked++
			}
			time.Sleep(time.Second)
		}
		if looked != 13 { // five free, then after 2, 4, 8, 16, 32, 60, 60 and 60 s
			t.Errorf("%d guesses in five minutes", looked)
		}
		if err := try(password, stranger); !errors.As(err, new(*ThrottledError)) {
			t.Fatalf("the right password is told from a wrong one during the wait: %v", err)
		}
		expect(t, try(password, desk), nil)
		expect(t, try(password, stranger, Mark(ann)), nil)
		time.Sleep(time.Minute)
		expect(t, try(password, stranger), nil)
	})
}

func TestTheThrottleCountsANetworkAndStaysSmall(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var th throttle
		for i := range 40 {
			err := th.charge(allowance{fmt.Sprint("name", i), freeGuesses}, ofAddress(netip.MustParseAddr(fmt.Sprint("2001:db8::", i))))
			if (err == nil) != (i < 30) {
				t.Fatalf("attempt %d: %v", i, err)
			}
		}
		for i := range 3 * maxRemembered {
			expect(t, th.charge(allowance{fmt.Sprint(i), 1}), nil)
		}
		if len(th.seen) > maxRemembered {
			t.Errorf("%d counts are kept", len(th.seen))
		}
	})
}

func TestHashesWaitTheirTurnAndTooManyAreRefused(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		h := newHasher()
		h.running <- struct{}{}
		ctx, giveUp := context.WithCancel(t.Context())
		results := make(chan error, 100)
		for range 100 {
			go func() {
				_, err := h.hash(ctx, password)
				results <- err
			}()
		}
		synctest.Wait()
		if len(results) != 100-65 || !errors.As(<-results, new(*ThrottledError)) {
			t.Errorf("%d were answered while another hash ran", len(results))
		}
		giveUp()
	})
}

// A test vector of Argon2's reference implementation, for "password".
const referenceHash = "$argon2id$v=19$m=65536,t=2,p=1$c29tZXNhbHQ$CTFhFdXPJO1aFaMaO6Mm5c8y7cJHAph8ArZWb2GRPPc"

func TestHashesAreThoseOfTheReference(t *testing.T) {
	for given, want := range map[string]bool{"password": true, "ｐassword": true, "Password": false} {
		if got, err := newHasher().matches(t.Context(), referenceHash, given); got != want || err != nil {
			t.Errorf("%q gives %v, %v", given, got, err)
		}
	}
}

func FuzzParseHash(f *testing.F) {
	for _, seed := range []string{referenceHash, "", "$argon2id$v=19$m=8,t=0,p=0$$", "$argon2id$v=19$m=4294967295,t=1,p=1$c29tZXNhbHQ$c29tZXNhbHRzb21lc2FsdA", referenceHash[:43]} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if h, ok := parseHash(text); ok && (h.passes == 0 || h.lanes == 0 || len(h.key) < 16 || h.kibibytes > 1<<18) {
			t.Errorf("%q is taken", text)
		}
	})
}
