package link

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/ecdh"
	"crypto/hkdf"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/binary"
	"slices"

	"baylogic/internal/devicekey"
)

const (
	// A share is an X25519 public key that serves one session, and so is also that end's nonce.
	shareSize    = 32
	tagSize      = 16
	greetingSize = shareSize + tagSize
	sessionKey   = 32
)

// surely is for the cryptographic calls that fail only on a size that is wrong, and ours are constants.
func surely[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newShare() *ecdh.PrivateKey { return surely(ecdh.X25519().GenerateKey(rand.Reader)) }

// greeting is a step of the handshake: the sender's share, and a tag that only a holder of the key can
// make. The tag covers the other end's share, so it is worth nothing in any other handshake.
func greeting(key devicekey.Key, typ packetType, session uint32, own, other []byte) packet {
	p := packet{version: version, typ: typ, session: session}
	mac := hmac.New(sha256.New, key.Secret())
	mac.Write(slices.Concat(p.header(), own, other))
	p.payload = slices.Concat(own, mac.Sum(nil)[:tagSize])
	return p
}

// greeted gives the sender's share, if the packet is a greeting made with the key for our own.
func greeted(key devicekey.Key, p packet, own []byte) (share []byte, ok bool) {
	if len(p.payload) != greetingSize || key.IsZero() {
		return nil, false
	}
	share = p.payload[:shareSize]
	return share, hmac.Equal(p.payload, greeting(key, p.typ, p.session, share, own).payload)
}

// channel seals the frames of one end of a session, and opens those of the other.
type channel struct {
	session        uint32
	sends          packetType
	out, in        cipher.AEAD
	sent, received uint64
}

// newChannel derives a key for each direction. The end that sends typeSealed is the tool.
func newChannel(key devicekey.Key, sends packetType, session uint32, own *ecdh.PrivateKey, other []byte) (*channel, error) {
	shared, err := own.ECDH(surely(ecdh.X25519().NewPublicKey(other)))
	if err != nil {
		return nil, err
	}
	tool, device := own.PublicKey().Bytes(), other
	if sends != typeSealed {
		tool, device = device, tool
	}
	master := surely(hkdf.Extract(sha256.New, slices.Concat(key.Secret(), shared), slices.Concat(tool, device)))
	cipherFor := func(typ packetType) cipher.AEAD {
		header := packet{version: version, typ: typ, session: session}.header()
		return surely(cipher.NewGCM(surely(aes.NewCipher(surely(hkdf.Expand(sha256.New, master, string(header), sessionKey))))))
	}
	return &channel{session: session, sends: sends, out: cipherFor(sends), in: cipherFor(sends ^ fromDevice)}, nil
}

func nonce(counter uint64) []byte {
	return binary.BigEndian.AppendUint64(make([]byte, 4, 12), counter)
}

// seal counts every packet, also one that repeats a frame, so no nonce serves twice.
func (c *channel) seal(f frame) packet {
	c.sent++
	p := packet{version: version, typ: c.sends, session: c.session}
	p.payload = c.out.Seal(binary.AppendUvarint(nil, c.sent), nonce(c.sent), f.encode(), p.header())
	return p
}

// open takes each packet at most once, and none that a later one has overtaken.
func (c *channel) open(p packet) (frame, bool) {
	counter, size := binary.Uvarint(p.payload)
	if size <= 0 || counter <= c.received {
		return frame{}, false
	}
	body, err := c.in.Open(nil, nonce(counter), p.payload[size:], p.header())
	if err != nil {
		return frame{}, false
	}
	c.received = counter
	return parseFrame(body)
}
