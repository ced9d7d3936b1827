package link

import (
	"encoding/binary"
	"hash/crc32"
)

// version is the first byte of every packet. That byte, the type after it and the checksum keep
// their places in every version, so that two ends can at least tell that they differ.
const version = 2

// A packet stands between two flags and never holds one, so a flag always starts afresh:
// no noise, and no length field, can swallow the packet that follows it.
const (
	flag      = 0x7E
	escape    = 0x7D
	escapeXOR = 0x20

	maxPiece     = 64 << 10
	maxPacket    = maxPiece + 128
	headerSize   = 6
	checksumSize = 4
)

type packetType byte

// Packets from the tool.
const (
	typeHello  packetType = 0x01
	typeProof  packetType = 0x02
	typeSealed packetType = 0x03
)

// Packets from the device. The top bit tells them from an echo of the tool's own.
const (
	fromDevice    packetType = 0x80
	typeChallenge packetType = 0x81
	typeAnswer    packetType = 0x83

	// These prove nothing, since anyone on the line could have sent them.
	typeWrongKey     packetType = 0x85
	typeNoSession    packetType = 0x86
	typeFull         packetType = 0x87
	typeWrongVersion packetType = 0xFF
)

// packet is what the line carries: a step of the handshake, or a sealed frame.
type packet struct {
	version byte
	typ     packetType
	session uint32
	payload []byte
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func (p packet) header() []byte {
	return binary.LittleEndian.AppendUint32([]byte{p.version, byte(p.typ)}, p.session)
}

func (p packet) encode() []byte {
	body := append(p.header(), p.payload...)
	body = binary.LittleEndian.AppendUint32(body, crc32.Checksum(body, castagnoli))

	out := append(make([]byte, 0, len(body)+len(body)/64+8), flag)
	for _, b := range body {
		if b == flag || b == escape {
			out = append(out, escape, b^escapeXOR)
		} else {
			out = append(out, b)
		}
	}
	return append(out, flag)
}

func parsePacket(body []byte) (packet, bool) {
	end := len(body) - checksumSize
	if end < 2 || crc32.Checksum(body[:end], castagnoli) != binary.LittleEndian.Uint32(body[end:]) {
		return packet{}, false
	}
	p := packet{version: body[0], typ: packetType(body[1])}
	if p.version != version {
		return p, true
	}
	if end < headerSize {
		return packet{}, false
	}
	p.session = binary.LittleEndian.Uint32(body[2:])
	p.payload = append([]byte(nil), body[headerSize:end]...)
	return p, true
}

// decoder finds the packets in a stream, however it is split, and drops everything else.
type decoder struct {
	body     []byte
	escaped  bool
	overlong bool
}

func (d *decoder) feed(data []byte, found func(packet)) {
	for _, b := range data {
		switch {
		case b == flag:
			if p, ok := parsePacket(d.body); ok && !d.overlong {
				found(p)
			}
			*d = decoder{body: d.body[:0]}
		case len(d.body) == maxPacket:
			d.overlong = true
		case d.escaped:
			d.body, d.escaped = append(d.body, b^escapeXOR), false
		case b == escape:
			d.escaped = true
		default:
			d.body = append(d.body, b)
		}
	}
}
