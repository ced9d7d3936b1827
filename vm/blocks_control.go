package vm

// The pins of CTRL.
const (
	controlPos = iota
	controlSelOpn
	controlSelCls
	controlOper
	controlCancel
	controlLocal
	controlPanel
	controlEnaOpn
	controlEnaCls
	controlBlk
	controlTimeout
	controlPulse
	controlPins
)

// Its slots.
const (
	controlOpOpn = iota
	controlOpCls
	controlSel
	controlRefused
	controlReason
	// controlTarget is the selected position, or 0. controlSince is when it was selected, or carried out.
	controlTarget
	controlSince
	controlSelectedLocally
	controlSelOpnLow
	controlSelClsLow
	controlOperLow
	controlSlots
)

// refusal is a value of CTRL.Reason.
type refusal int64

const (
	accepted refusal = iota
	refusedUnselected
	refusedTimedOut
	refusedAuthority
	refusedInterlocked
	refusedAlreadyThere
	refusedNoPosition
	refusedBlocked
	refusedBusy
	refusedCancelled
)

func init() { functionBlocks["CTRL"] = stepped(controlPins, controlSlots-controlTarget, control) }

func control(c blockCall) {
	selectOpen, selectClose := c.command(controlSelOpn, controlSelOpnLow), c.command(controlSelCls, controlSelClsLow)
	operate := c.command(controlOper, controlOperLow)
	c.put(controlRefused, false)
	if c.since(controlSince) >= c.whole(controlPulse) {
		c.state[controlOpOpn], c.state[controlOpCls] = 0, 0
	}
	lapsed := accepted
	if c.is(controlTarget) {
		lapsed = selectionLapse(c)
	}
	switch {
	case lapsed != accepted:
		c.state[controlTarget] = 0
		answerCommand(c, lapsed)
	case !selectOpen && !selectClose && !operate:
	case c.flag(controlLocal) != c.flag(controlPanel):
		answerCommand(c, refusedAuthority)
	case operate && !c.is(controlTarget):
		answerCommand(c, refusedUnselected)
	case selectOpen && selectClose, (selectOpen || selectClose) && c.is(controlTarget), c.is(controlOpOpn), c.is(controlOpCls):
		// Whoever operates next might have either selection in mind, so neither stands.
		c.state[controlTarget] = 0
		answerCommand(c, refusedBusy)
	case operate:
		c.put(controlOpOpn, c.state[controlTarget] == positionOpen)
		c.put(controlOpCls, c.state[controlTarget] == positionClosed)
		c.state[controlTarget], c.state[controlSince] = 0, c.now
		answerCommand(c, accepted)
	case selectOpen:
		selectPosition(c, positionOpen)
	default:
		selectPosition(c, positionClosed)
	}
	c.put(controlSel, c.is(controlTarget))
}

func answerCommand(c blockCall, reason refusal) {
	c.state[controlReason] = int64(reason)
	c.put(controlRefused, reason != accepted)
}

func selectPosition(c blockCall, target int64) {
	reason := checkMove(c, target)
	if reason == accepted {
		c.state[controlTarget], c.state[controlSince] = target, c.now
		c.put(controlSelectedLocally, c.flag(controlLocal))
	}
	answerCommand(c, reason)
}

// selectionLapse is asked in every scan, so that what allowed a selection still holds when it is carried out.
func selectionLapse(c blockCall) refusal {
	switch {
	case c.since(controlSince) >= c.whole(controlTimeout):
		return refusedTimedOut
	case c.flag(controlLocal) != c.is(controlSelectedLocally):
		return refusedAuthority
	}
	return checkMove(c, c.state[controlTarget])
}

func checkMove(c blockCall, target int64) refusal {
	switch position := c.whole(controlPos); {
	case c.flag(controlCancel):
		return refusedCancelled
	case c.flag(controlBlk):
		return refusedBlocked
	case position != positionOpen && position != positionClosed:
		return refusedNoPosition
	case position == target:
		return refusedAlreadyThere
	case target == positionOpen && !c.flag(controlEnaOpn), target == positionClosed && !c.flag(controlEnaCls):
		return refusedInterlocked
	}
	return accepted
}
