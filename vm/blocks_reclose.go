package vm

// The pins of RREC.
const (
	recloseTrip = iota
	recloseClosed
	recloseBreakerReady
	recloseBlk
	recloseRst
	recloseShots
	recloseDead1
	recloseReadyTime = iota + mostShots - 1
	recloseReclaim
	reclosePulse
	recloseWait
	reclosePins
)

// Its slots.
const (
	recloseClose = iota
	recloseReady
	recloseBusy
	recloseLock
	recloseShot
	// recloseStep was entered at the time in recloseSince.
	recloseStep
	recloseSince
	recloseRstLow
	recloseWasOpen
	recloseSlots
)

const mostShots = 4

type recloserStep int64

// The steps from recloserOpening to recloserReclaiming are a cycle.
const (
	recloserIdle recloserStep = iota
	recloserCharging
	recloserReady
	recloserOpening
	recloserDead
	recloserClosing
	recloserReclaiming
	recloserLocked
)

func (s recloserStep) inCycle() bool { return s >= recloserOpening && s <= recloserReclaiming }

func init() { functionBlocks["RREC"] = stepped(reclosePins, recloseSlots-recloseStep, reclose) }

func reclose(c blockCall) {
	step := nextRecloserStep(c)
	if step != recloserStep(c.state[recloseStep]) {
		c.state[recloseStep], c.state[recloseSince] = int64(step), c.now
		if step == recloserClosing {
			c.state[recloseShot]++
		} else if step <= recloserReady {
			c.state[recloseShot] = 0
		}
	}
	c.put(recloseClose, step == recloserClosing)
	c.put(recloseReady, step == recloserReady)
	c.put(recloseBusy, step.inCycle())
	c.put(recloseLock, step == recloserLocked)
}

func nextRecloserStep(c blockCall) recloserStep {
	step := recloserStep(c.state[recloseStep])
	reset, closedAgain := c.command(recloseRst, recloseRstLow), c.command(recloseClosed, recloseWasOpen)
	trip, closed := c.flag(recloseTrip), c.flag(recloseClosed)
	switch {
	case step == recloserLocked && (reset || closedAgain) && !trip:
		return recloserIdle
	case step == recloserLocked, step.inCycle() && c.flag(recloseBlk):
		return recloserLocked
	case step.inCycle():
		return nextInCycle(c, step)
	case c.flag(recloseBlk) || c.whole(recloseShots) <= 0:
		return recloserIdle
	case trip && step == recloserReady:
		return recloserOpening
	case trip && closed:
		// It was closed on to a fault.
		return recloserLocked
	case !closed:
		return recloserIdle
	case step == recloserIdle:
		return recloserCharging
	case c.since(recloseSince) >= c.whole(recloseReadyTime):
		return recloserReady
	}
	return step
}

func nextInCycle(c blockCall, step recloserStep) recloserStep {
	trip, closed, elapsed := c.flag(recloseTrip), c.flag(recloseClosed), c.since(recloseSince)
	shotsLeft := c.state[recloseShot] < min(c.whole(recloseShots), mostShots)
	switch {
	case step >= recloserClosing && trip && shotsLeft:
		return recloserOpening
	case step >= recloserDead && trip, step <= recloserDead && !shotsLeft:
		return recloserLocked
	}
	switch step {
	case recloserOpening:
		if !closed && !trip {
			return recloserDead
		} else if elapsed >= c.whole(recloseWait) {
			return recloserLocked
		}
	case recloserDead:
		overdue := elapsed - max(c.whole(recloseDead1+int(c.state[recloseShot])), 0)
		if !closed && overdue >= 0 && c.flag(recloseBreakerReady) {
			return recloserClosing
		} else if closed || overdue >= max(c.whole(recloseWait), 0) {
			return recloserLocked
		}
	case recloserClosing:
		if closed {
			return recloserReclaiming
		} else if elapsed >= c.whole(reclosePulse) {
			return recloserLocked
		}
	default:
		if !closed {
			return recloserIdle
		} else if elapsed >= c.whole(recloseReclaim) {
			return recloserReady
		}
	}
	return step
}
