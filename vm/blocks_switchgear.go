package vm

// A position is the two contacts as a number, as in IEC 61850. 0 is between, and 3 is both made.
const positionOpen, positionClosed = 1, 2

// The pins of XCBR and SWI.
const (
	switchOff = iota
	switchOn
	switchOpen
	switchClose
	switchBlkOpn
	switchBlkCls
	switchPulse
	switchTravel
	switchPins
)

// Their slots.
const (
	switchOpOpn = iota
	switchOpCls
	switchPos
	switchIsOpn
	switchIsCls
	switchAlarm
	switchOpCnt
	switchOpenLow
	switchCloseLow
	// switchTarget is the position that was commanded at the time in switchSince, until it is reached.
	switchTarget
	switchSince
	// switchRested is the last position that was open or closed.
	switchRested
	switchTimer
	switchSlots = switchTimer + timerSlots
)

func init() {
	functionBlocks["XCBR"] = stepped(switchPins, switchSlots-switchOpenLow, func(c blockCall) {
		// A trip depends neither on an edge nor on the contacts, which may be wrong.
		operateSwitch(c, c.flag(switchOpen))
	})
	functionBlocks["SWI"] = stepped(switchPins, switchSlots-switchOpenLow, func(c blockCall) {
		operateSwitch(c, c.command(switchOpen, switchOpenLow) && contactPosition(c) != positionOpen)
	})
}

func contactPosition(c blockCall) int64 {
	return c.whole(switchOff)*positionOpen + c.whole(switchOn)*positionClosed
}

func operateSwitch(c blockCall, openAsked bool) {
	position := contactPosition(c)
	pulsing := c.since(switchSince) < c.whole(switchPulse)
	opening := openAsked && !c.flag(switchBlkOpn) || c.is(switchOpOpn) && pulsing
	// The edge is spent also where it is refused, so a held command never closes later, or twice.
	closeAsked := c.command(switchClose, switchCloseLow) && position == positionOpen && !c.flag(switchBlkCls) && !c.flag(switchOpen)
	closing := !opening && (closeAsked && !c.is(switchOpCls) || c.is(switchOpCls) && pulsing)
	if opening && !c.is(switchOpOpn) {
		c.state[switchTarget], c.state[switchSince] = positionOpen, c.now
	} else if closing && !c.is(switchOpCls) {
		c.state[switchTarget], c.state[switchSince] = positionClosed, c.now
	}
	c.put(switchOpOpn, opening)
	c.put(switchOpCls, closing)
	superviseSwitch(c, position)
}

func superviseSwitch(c blockCall, position int64) {
	atRest := position == positionOpen || position == positionClosed
	if position == positionOpen && c.state[switchRested] == positionClosed {
		c.state[switchOpCnt] = count(c.state[switchOpCnt], 1, 0, 0, 0)
	}
	if atRest {
		c.state[switchRested] = position
	}
	if position == c.state[switchTarget] {
		c.state[switchTarget] = 0
	}
	lost := c.lasted(switchTimer, !atRest, c.whole(switchTravel))
	c.put(switchAlarm, lost || c.is(switchTarget) && c.since(switchSince) >= c.whole(switchTravel))
	c.state[switchPos] = position
	c.put(switchIsOpn, position == positionOpen)
	c.put(switchIsCls, position == positionClosed)
}
