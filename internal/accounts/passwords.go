package accounts

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"fmt"
	"strings"
	"time"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"
)

// One hash at a time leaves a core to the live streams, however many people guess.
const (
	hashesAtOnce  = 1
	hashesWaiting = 64
)

// passwordHash is an argon2id hash with its costs, which its text states so that they can rise.
type passwordHash struct {
	kibibytes, passes uint32
	lanes             uint8
	salt, key         []byte
}

const hashCosts = "$argon2id$v=19$m=%d,t=%d,p=%d"

func unfilledHash() passwordHash {
	h := passwordHash{kibibytes: 19 << 10, passes: 2, lanes: 1, salt: make([]byte, 16), key: make([]byte, 32)}
	_, _ = rand.Read(h.salt)
	return h
}

func (h passwordHash) String() string {
	encode := base64.RawStdEncoding.EncodeToString
	return fmt.Sprintf(hashCosts+"$%s$%s", h.kibibytes, h.passes, h.lanes, encode(h.salt), encode(h.key))
}

// parseHash takes only what String writes, with costs that cannot exhaust the machine.
func parseHash(text string) (h passwordHash, ok bool) {
	parts := strings.Split(text, "$")
	if _, err := fmt.Sscanf(text, hashCosts, &h.kibibytes, &h.passes, &h.lanes); err != nil || len(parts) != 6 {
		return h, false
	}
	h.salt, _ = base64.RawStdEncoding.DecodeString(parts[4])
	h.key, _ = base64.RawStdEncoding.DecodeString(parts[5])
	return h, h.String() == text && h.kibibytes <= 256<<10 && h.passes >= 1 && h.passes <= 16 && h.lanes >= 1 && len(h.key) >= 16
}

// hasher bounds the memory and time that passwords take.
type hasher struct{ running, admitted chan struct{} }

func newHasher() *hasher {
	return &hasher{running: make(chan struct{}, hashesAtOnce), admitted: make(chan struct{}, hashesAtOnce+hashesWaiting)}
}

func (p *hasher) derive(ctx context.Context, password string, like passwordHash) ([]byte, error) {
	select {
	case p.admitted <- struct{}{}:
		defer func() { <-p.admitted }()
	default:
		return nil, &ThrottledError{Wait: time.Second}
	}
	select {
	case p.running <- struct{}{}:
		defer func() { <-p.running }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	// Keyboards differ in how they compose the same letter.
	return argon2.IDKey([]byte(norm.NFKC.String(password)), like.salt, like.passes, like.kibibytes, like.lanes, uint32(len(like.key))), nil
}

func (p *hasher) hash(ctx context.Context, password string) (_ string, err error) {
	h := unfilledHash()
	h.key, err = p.derive(ctx, password, h)
	return h.String(), err
}

// matches takes as long where there is no hash, so that its time does not tell which names exist.
func (p *hasher) matches(ctx context.Context, stored, password string) (bool, error) {
	h, ok := parseHash(stored)
	if !ok {
		h = unfilledHash()
	}
	key, err := p.derive(ctx, password, h)
	return ok && subtle.ConstantTimeCompare(key, h.key) == 1, err
}
