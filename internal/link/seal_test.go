package link

import (
	"bytes"
	"crypto/ecdh"
	"encoding/hex"
	"testing"
)

func fixedShare(fill byte) *ecdh.PrivateKey {
	return surely(ecdh.X25519().NewPrivateKey(bytes.Repeat([]byte{fill}, shareSize)))
}

// The bytes were worked out with Node.js's crypto module. The second is the example in docs/link-protocol.md.
func TestBytesOnTheLine(t *testing.T) {
	const session = 0x7E030201
	tool, device := fixedShare(1), fixedShare(2).PublicKey().Bytes()
	status := frame{kind: kindRequest, call: 2, clock: 2000, total: 1, window: 240, payload: []byte{opStatus}}
	const (
		challenge = "7e02810102037d5ece8d3ad1ccb633ec7b70c17814a5c76ecd029685050d344745ba05870e587d5d59081a72cc9930f29e80a549e90fe22f94f9b61c2e7e"
		request   = "7e02030102037d5e0174b2b9cebdde631d399958c0c10564b7d09113c2116a19eb1c88de4ec17e"
	)
	for want, p := range map[string]packet{
		challenge: greeting(testKey, typeChallenge, session, device, tool.PublicKey().Bytes()),
		request:   surely(newChannel(testKey, typeSealed, session, tool, device)).seal(status),
	} {
		if got := hex.EncodeToString(p.encode()); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestSealedPacketOpensOnceInOrderAndOnlyAtTheOtherEnd(t *testing.T) {
	tool := surely(newChannel(testKey, typeSealed, 1, fixedShare(1), fixedShare(2).PublicKey().Bytes()))
	device := surely(newChannel(testKey, typeAnswer, 1, fixedShare(2), fixedShare(1).PublicKey().Bytes()))
	keyless := surely(newChannel(otherKey, typeAnswer, 1, fixedShare(2), fixedShare(1).PublicKey().Bytes()))
	first, second := tool.seal(frame{kind: kindPing}), tool.seal(frame{kind: kindPing})
	for i, step := range []struct {
		at    *channel
		p     packet
		opens bool
	}{{tool, first, false}, {keyless, first, false}, {device, second, true}, {device, second, false}, {device, first, false}} {
		if _, ok := step.at.open(step.p); ok != step.opens {
			t.Errorf("step %d: opened is %v", i, ok)
		}
	}
}

func FuzzGate(f *testing.F) {
	share := fixedShare(1).PublicKey().Bytes()
	for _, typ := range []packetType{typeHello, typeProof, typeSealed} {
		f.Add(byte(typ), greeting(testKey, typ, 1, share, nil).payload)
		f.Add(byte(typ), []byte{0xFF})
	}
	f.Add(byte(typeSealed), frame{kind: kindRequest, call: 2, clock: 2000, total: 1, payload: []byte{opReset}}.encode())
	f.Fuzz(func(t *testing.T, typ byte, payload []byte) {
		parseFrame(payload)
		open := surely(newChannel(testKey, typeAnswer, 1, newShare(), share))
		g := gate{key: testKey, challenge: newShare(), channel: open, proof: share}
		g.responder = &responder{}
		if _, sender := g.answer(packet{version, packetType(typ), 1, payload}); sender == proven || g.channel != open || open.received != 0 {
			t.Fatal("a made-up packet got through")
		}
	})
}
