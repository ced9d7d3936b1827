package link

import "time"

const (
	// frameOverhead is a generous guess at a sealed frame's bytes beside its payload.
	frameOverhead = 48

	minPiece = 48
	// maxSerialPiece gets three frames in four through a line that damages one byte in 1,000.
	maxSerialPiece = 240
	firstTCPPiece  = 2048

	// The margin covers the device's hold on a reply, a USB adapter's delay and a busy machine.
	serialMargin = 50 * time.Millisecond
	tcpMargin    = 200 * time.Millisecond

	basePatience = 2 * time.Second
	heartbeat    = 250 * time.Millisecond
	// callLimit ends a call that the device keeps answering and never moves on.
	callLimit = time.Minute
)

// pace fits piece sizes and time-outs to the line. Pieces shrink when frames go unanswered and grow
// when answers are quick, so TCP that ends in a slow or noisy serial server works too.
type pace struct {
	baud   int // 0 for TCP
	piece  int
	misses int
}

func newPace(baud int) pace {
	if baud > 0 {
		return pace{baud: baud, piece: maxSerialPiece}
	}
	return pace{piece: firstTCPPiece}
}

// wireTime is how long bytes take on the line, at ten bits each.
func (p *pace) wireTime(bytes int) time.Duration {
	if p.baud == 0 {
		return 0
	}
	return time.Duration(bytes) * 10 * time.Second / time.Duration(p.baud)
}

// timeout is how long to wait for the answer, where the two frames carry so much payload.
func (p *pace) timeout(payload int) time.Duration {
	if p.baud == 0 {
		return tcpMargin
	}
	return p.wireTime(payload+2*frameOverhead) + serialMargin*time.Duration(min(p.misses+1, 3))
}

// patience is the silence after which a device counts as lost.
func (p *pace) patience() time.Duration {
	return basePatience + 4*p.wireTime(maxSerialPiece+2*frameOverhead)
}

func (p *pace) missed() {
	p.misses++
	if p.baud == 0 {
		p.piece = max(p.piece/4, minPiece)
	} else {
		p.piece = max(p.piece/2, minPiece)
	}
}

// answered learns from an exchange that moved so much payload in so long.
func (p *pace) answered(payload int, took time.Duration) {
	switch {
	case p.misses > 0:
		p.misses = 0
	case p.baud > 0:
		p.piece = min(p.piece*2, maxSerialPiece)
	case payload >= p.piece && took < tcpMargin/3:
		p.piece = min(p.piece*2, maxPiece)
	}
}
