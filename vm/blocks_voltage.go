package vm

import (
	"math/cmplx"
	"slices"
	"time"

	"baylogic/internal/measure"
)

// The slots that every protection stage starts with.
const (
	stageOp = iota
	stageStr
	stagePickUp
	stageTimer
	stageSlots  = stageTimer + timerSlots
	stageMemory = stageSlots - stagePickUp
)

const (
	// settlingTime is the length of the measuring filter at 50 Hz.
	settlingTime = int64(30 * time.Millisecond)
	// frequencyReset is in Hz. With a reset ratio, a stage set at 51 Hz would still be started at 50.
	frequencyReset = 0.02
)

func init() {
	functionBlocks["PTOV"] = stepped(4, stageMemory, overvoltage)
	functionBlocks["PTUV"] = stepped(5, stageMemory+1, undervoltage)
	functionBlocks["PTOF"] = stepped(5, stageMemory, func(c blockCall) { frequencyStage(c, 1) })
	functionBlocks["PTUF"] = stepped(5, stageMemory, func(c blockCall) { frequencyStage(c, -1) })
	functionBlocks["RVCE"] = stepped(4, 2, voltageControl)
}

func (c blockCall) definiteTime(started bool, delayPin int) {
	c.put(stageStr, started)
	c.latch(stageOp, stagePickUp, c.lasted(stageTimer, started, c.whole(delayPin)))
}

func lowestPhase(v *measure.Channel) float64 { return slices.Min(v.Magnitudes[:v.Phases]) }

func overvoltage(c blockCall) {
	const v, blk, strVal, delay = 0, 1, 2, 3
	c.definiteTime(c.over(stagePickUp, c.analog(v).Highest(), strVal, !c.flag(blk)), delay)
}

func undervoltage(c blockCall) {
	const v, blk, strVal, delay, blkVal = 0, 1, 2, 3, 4
	const idleUntil = stageSlots
	voltage := c.analog(v)
	// A line that is switched on is measured as rising through the start range, which is no undervoltage.
	if voltage.Valid && voltage.Highest() < c.number(blkVal) {
		c.state[idleUntil] = c.now + settlingTime
	}
	active := voltage.Valid && c.now >= c.state[idleUntil] && !c.flag(blk)
	c.definiteTime(c.under(stagePickUp, lowestPhase(voltage), strVal, active), delay)
}

// frequencyStage takes 1 for overfrequency and -1 for underfrequency.
func frequencyStage(c blockCall, sign float64) {
	const v, blk, strVal, delay, blkVal = 0, 1, 2, 3, 4
	voltage := c.analog(v)
	limit, usable := c.threshold(strVal)
	beyond := sign * (voltage.Hertz - limit)
	if c.is(stageStr) {
		beyond += frequencyReset
	}
	active := usable && voltage.Steady && lowestPhase(voltage) >= c.number(blkVal) && !c.flag(blk)
	c.definiteTime(c.pickUp(stagePickUp, beyond > 0, active), delay)
}

// opposite gives the voltage between the two other phases: VBC for phase A.
func opposite(v *measure.Channel, phase int) complex128 {
	return v.Phasors[(phase+1)%3] - v.Phasors[(phase+2)%3]
}

func voltageControl(c blockCall) {
	const v, blk, lowVal, negVal = 0, 1, 2, 3
	const released, low, unbalanced, lowPickUp, unbalancedPickUp = 0, 1, 2, 3, 4
	voltage := c.analog(v)
	active := voltage.Valid && !c.flag(blk)
	_, negative, _ := measure.Sequences(voltage.Phasors)
	lowest := min(cmplx.Abs(opposite(voltage, 0)), cmplx.Abs(opposite(voltage, 1)), cmplx.Abs(opposite(voltage, 2)))
	c.put(low, c.under(lowPickUp, lowest, lowVal, active))
	c.put(unbalanced, c.over(unbalancedPickUp, cmplx.Abs(negative), negVal, active))
	c.put(released, c.is(low) || c.is(unbalanced))
}
