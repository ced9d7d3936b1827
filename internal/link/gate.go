package link

import (
	"bytes"
	"crypto/ecdh"

	"baylogic/internal/devicekey"
)

// standing is how far a packet has shown its sender to hold the key.
type standing int

const (
	stranger standing = iota
	wrongKey
	greeter // made with the key, but perhaps recorded
	proven  // made with the key, for this session, and not seen before
)

// gate is the device's end of the handshake and of the channel, on one stream. Only a proven packet
// changes it, so nothing else can disturb a session or a handshake that is under way.
type gate struct {
	key       devicekey.Key
	responder *responder
	// admit reports whether there is room for this stream's tool.
	admit func() bool

	// challenge is the device's share for the next session. It is spent when one opens, and never stored,
	// so no recorded proof fits again.
	challenge *ecdh.PrivateKey
	channel   *channel
	proof     []byte // that opened the channel
}

// answer gives what to send back; its type is 0 for nothing.
func (g *gate) answer(p packet) (packet, standing) {
	switch {
	case p.typ&fromDevice != 0:
		return packet{}, stranger
	case p.version != version:
		return refusal(typeWrongVersion, p), stranger
	case p.typ == typeHello:
		return g.hello(p)
	case p.typ == typeProof:
		return g.prove(p)
	case g.channel == nil || p.session != g.channel.session:
		return refusal(typeNoSession, p), stranger
	}
	question, ok := g.channel.open(p)
	if !ok {
		return packet{}, stranger
	}
	if answer, ok := g.responder.respond(question); ok {
		return g.channel.seal(answer), proven
	}
	return packet{}, proven
}

// refusal holds nothing that is made from the key, so a stranger gets nothing to test guesses against.
func refusal(typ packetType, to packet) packet {
	return packet{version: version, typ: typ, session: to.session}
}

func (g *gate) hello(p packet) (packet, standing) {
	theirs, ok := greeted(g.key, p, nil)
	if !ok {
		return refusal(typeWrongKey, p), wrongKey
	}
	if g.challenge == nil {
		g.challenge = newShare()
	}
	return greeting(g.key, typeChallenge, p.session, g.challenge.PublicKey().Bytes(), theirs), greeter
}

func (g *gate) prove(p packet) (packet, standing) {
	if g.channel != nil && p.session == g.channel.session && bytes.Equal(p.payload, g.proof) {
		return g.welcome(), greeter // the first welcome may have been lost
	}
	if g.challenge == nil {
		return refusal(typeNoSession, p), stranger
	}
	theirs, ok := greeted(g.key, p, g.challenge.PublicKey().Bytes())
	if !ok {
		return refusal(typeNoSession, p), stranger
	}
	channel, err := newChannel(g.key, typeAnswer, p.session, g.challenge, theirs)
	if err != nil {
		return packet{}, stranger
	}
	if !g.admit() {
		return refusal(typeFull, p), greeter
	}
	g.challenge, g.channel, g.proof = nil, channel, p.payload
	g.responder.startSession()
	return g.welcome(), proven
}

func (g *gate) welcome() packet {
	return g.channel.seal(frame{kind: kindPong, clock: g.responder.now()})
}

func (g *gate) endSession() {
	g.channel, g.proof = nil, nil
	g.responder.endSession()
}
