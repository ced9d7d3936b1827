package link

import (
	"encoding/binary"
	"math"
)

type kind byte

// Frames from the tool.
const (
	kindRequest kind = 0x02
	kindFetch   kind = 0x03
	kindPing    kind = 0x04
)

// Frames from the device.
const (
	kindAck     kind = 0x82
	kindReply   kind = 0x83
	kindPong    kind = 0x84
	kindWorking kind = 0x85
)

// frame is what the two ends of a session say to each other. It travels sealed in a packet.
type frame struct {
	kind kind
	call uint64 // its lowest bit is the lane
	// clock is in the device's milliseconds: from the device, now; from the tool, when the frame expires.
	clock uint64
	// offset and total place the payload in its request or reply.
	offset, total int
	window        int // the largest payload that the tool wants back
	payload       []byte
}

func (f frame) encode() []byte {
	body := append(make([]byte, 0, len(f.payload)+48), byte(f.kind))
	for _, field := range [...]uint64{f.call, f.clock, uint64(f.offset), uint64(f.total), uint64(f.window)} {
		body = binary.AppendUvarint(body, field)
	}
	return append(body, f.payload...)
}

func parseFrame(body []byte) (frame, bool) {
	if len(body) == 0 {
		return frame{}, false
	}
	rest := body[1:]
	var fields [5]uint64
	for i := range fields {
		value, size := binary.Uvarint(rest)
		if size <= 0 || i >= 2 && value > math.MaxInt32 {
			return frame{}, false
		}
		fields[i], rest = value, rest[size:]
	}
	return frame{
		kind: kind(body[0]), call: fields[0], clock: fields[1],
		offset: int(fields[2]), total: int(fields[3]), window: int(fields[4]), payload: rest,
	}, true
}
