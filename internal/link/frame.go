package link

import (
	"encoding/binary"
	"hash/crc32"
	"math"
)

// version is the first byte of every frame. That byte, the kind after it and the checksum keep
// their places in every version, so that two ends can at least tell that they differ.
const version = 1

// A frame stands between two flags and never holds one, so a flag always starts afresh:
// no noise, and no length field, can swallow the frame that follows it.
const (
	flag      = 0x7E
	escape    = 0x7D
	escapeXOR = 0x20

	maxPiece     = 64 << 10
	maxFrame     = maxPiece + 64
	checksumSize = 4
)

type kind byte

// Frames from the tool.
const (
	kindHello   kind = 0x01
	kindRequest kind = 0x02
	kindFetch   kind = 0x03
	kindPing    kind = 0x04
)

// Frames from the device. The top bit tells them from an echo of the tool's own.
const (
	fromDevice       kind = 0x80
	kindWelcome      kind = 0x81
	kindAck          kind = 0x82
	kindReply        kind = 0x83
	kindPong         kind = 0x84
	kindWorking      kind = 0x85
	kindNoSession    kind = 0x86
	kindFull         kind = 0x87
	kindWrongVersion kind = 0xFF
)

type frame struct {
	version byte
	kind    kind
	session uint32
	call    uint64 // its lowest bit is the lane
	// clock is in the device's milliseconds: from the device, now; from the tool, when the frame expires.
	clock uint64
	// offset and total place the payload in its request or reply.
	offset, total int
	window        int // the largest payload that the tool wants back
	payload       []byte
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func (f frame) encode() []byte {
	body := make([]byte, 0, len(f.payload)+48)
	body = append(body, f.version, byte(f.kind))
	body = binary.LittleEndian.AppendUint32(body, f.session)
	for _, field := range [...]uint64{f.call, f.clock, uint64(f.offset), uint64(f.total), uint64(f.window)} {
		body = binary.AppendUvarint(body, field)
	}
	body = append(body, f.payload...)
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

func parseFrame(body []byte) (frame, bool) {
	end := len(body) - checksumSize
	if end < 2 || crc32.Checksum(body[:end], castagnoli) != binary.LittleEndian.Uint32(body[end:]) {
		return frame{}, false
	}
	f := frame{version: body[0], kind: kind(body[1])}
	if f.version != version {
		return f, true
	}
	if end < 6 {
		return frame{}, false
	}
	f.session = binary.LittleEndian.Uint32(body[2:])
	rest := body[6:end]
	var fields [5]uint64
	for i := range fields {
		value, size := binary.Uvarint(rest)
		if size <= 0 || i >= 2 && value > math.MaxInt32 {
			return frame{}, false
		}
		fields[i], rest = value, rest[size:]
	}
	f.call, f.clock, f.offset, f.total, f.window = fields[0], fields[1], int(fields[2]), int(fields[3]), int(fields[4])
	f.payload = append([]byte(nil), rest...)
	return f, true
}

// decoder finds the frames in a stream, however it is split, and drops everything else.
type decoder struct {
	body     []byte
	escaped  bool
	overlong bool
}

func (d *decoder) feed(data []byte, found func(frame)) {
	for _, b := range data {
		switch {
		case b == flag:
			if f, ok := parseFrame(d.body); ok && !d.overlong {
				found(f)
			}
			*d = decoder{body: d.body[:0]}
		case len(d.body) == maxFrame:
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
