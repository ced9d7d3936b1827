package link

import "time"

// hold is how long the device waits for a reply to be ready before it says that it is working.
const hold = 15 * time.Millisecond

// responder answers the frames that a gate lets through. It has at most one session, and speaks only when spoken to.
type responder struct {
	device  Device
	serial  bool
	began   time.Time
	session *session
}

// session remembers the last call of each lane with its reply, so that a repeated frame repeats only the answer.
type session struct {
	lanes [laneCount]deviceLane
}

type deviceLane struct {
	dispatcher
	call    uint64
	total   int
	request []byte
	// finished is nil until the request is whole, and closed once reply is set.
	finished chan struct{}
	reply    []byte
}

func (r *responder) now() uint64 { return uint64(time.Since(r.began).Milliseconds()) }

// respond gives the answer to a frame, if it has one.
func (r *responder) respond(f frame) (frame, bool) {
	var answer frame
	switch {
	case f.kind == kindRequest && f.clock > r.now():
		answer = r.session.lanes[f.call%laneCount].receive(f)
	case f.kind == kindFetch:
		answer = r.session.lanes[f.call%laneCount].fetch(f.call, f.offset, f.window)
	default:
		// An expired request gets the time too: a tool that is still waiting then sends it afresh.
		answer.kind = kindPong
	}
	answer.call, answer.clock = f.call, r.now()
	return answer, answer.kind != 0
}

func (r *responder) startSession() {
	r.endSession()
	r.session = &session{}
	for i := range r.session.lanes {
		r.session.lanes[i].dispatcher = dispatcher{device: r.device, serial: r.serial, watches: map[int]Watcher{}}
	}
}

// endSession lets running calls finish, and does not wait for them.
func (r *responder) endSession() {
	if r.session == nil {
		return
	}
	for i := range r.session.lanes {
		go func(l *deviceLane) {
			if l.finished != nil {
				<-l.finished
			}
			l.close()
		}(&r.session.lanes[i])
	}
	r.session = nil
}

func (l *deviceLane) receive(f frame) frame {
	if f.call < l.call || f.total == 0 || f.total > maxMessage {
		return frame{}
	}
	if f.call > l.call {
		// The tool gave up on the call before, which must still finish first.
		if l.finished != nil && !l.wait() {
			return frame{kind: kindAck}
		}
		l.call, l.total, l.request, l.finished, l.reply = f.call, f.total, nil, nil, nil
	}
	if l.finished == nil {
		held, end := len(l.request), f.offset+len(f.payload)
		if f.offset <= held && held < end && end <= l.total {
			l.request = append(l.request, f.payload[held-f.offset:]...)
		}
		if len(l.request) < l.total || l.total == 0 {
			return frame{kind: kindAck, offset: len(l.request)}
		}
		request, finished := l.request, make(chan struct{})
		l.request, l.finished = nil, finished
		go func() {
			l.reply = l.answer(request)
			close(finished)
		}()
	}
	return l.fetch(f.call, 0, f.window)
}

func (l *deviceLane) fetch(call uint64, offset, window int) frame {
	if call != l.call || l.finished == nil {
		return frame{}
	}
	if window == 0 || !l.wait() {
		return frame{kind: kindWorking}
	}
	offset = min(offset, len(l.reply))
	end := min(offset+min(window, maxPiece), len(l.reply))
	return frame{kind: kindReply, offset: offset, total: len(l.reply), payload: l.reply[offset:end]}
}

// wait reports whether the running call finished within the hold.
func (l *deviceLane) wait() bool {
	timer := time.NewTimer(hold)
	defer timer.Stop()
	select {
	case <-l.finished:
		return true
	case <-timer.C:
		return false
	}
}
