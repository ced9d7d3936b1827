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
	stageTimer
	stageSlots = stageTimer + timerSlots
)

const (
	// settlingTime is the length of the measuring filter at 50 Hz.
	settlingTime = int64(30 * time.Millisecond)
	// frequencyReset is in Hz. With a reset ratio, a stage set at 51 Hz would still be started at 50.
	frequencyReset = 0.02
)

func init() {
	functionBlocks["PTOV"] = stepped(4, timerSlots, overvoltage)
	functionBlocks["PTUV"] = stepped(5, timerSlots+1, undervoltage)
	functionBlocks["PTOF"] = stepped(5, timerSlots, func(c blockCall) { frequencyStage(c, 1) })
	functionBlocks["PTUF"] = stepped(5, timerSlots, func(c blockCall) { frequencyStage(c, -1) })
	functionBlocks["RVCE"] = stepped(4, 0, voltageControl)
}

func (c blockCall) definiteTime(started bool, delayPin int) {
	c.put(stageStr, started)
	c.put(stageOp, c.lasted(stageTimer, started, c.whole(delayPin)))
}

func lowestPhase(v *measure.Channel) float64 { return slices.Min(v.Magnitudes[:v.Phases]) }

func overvoltage(c blockCall) {
	const v, blk, strVal, delay = 0, 1, 2, 3
	c.definiteTime(c.over(c.analog(v).Highest(), strVal, stageStr) && !c.flag(blk), delay)
}

func undervoltage(c blockCall) {
	const v, blk, strVal, delay, blkVal = 0, 1, 2, 3, 4
	const idleUntil = stageSlots
	voltage := c.analog(v)
	// A line that is switched on is measured as rising through the start range, which is no undervoltage.
	if voltage.Valid && voltage.Highest() < c.number(blkVal) {
		c.state[idleUntil] = c.now + settlingTime
	}
	low := c.under(lowestPhase(voltage), strVal, stageStr)
	c.definiteTime(low && voltage.Valid && c.now >= c.state[idleUntil] && !c.flag(blk), delay)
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
	c.definiteTime(usable && voltage.Steady && beyond > 0 && lowestPhase(voltage) >= c.number(blkVal) && !c.flag(blk), delay)
}

// opposite gives the voltage between the two other phases: VBC for phase A.
func opposite(v *measure.Channel, phase int) complex128 {
	return v.Phasors[(phase+1)%3] - v.Phasors[(phase+2)%3]
}

func voltageControl(c blockCall) {
	const v, blk, lowVal, negVal = 0, 1, 2, 3
	const released, low, unbalanced = 0, 1, 2
	voltage := c.analog(v)
	active := voltage.Valid && !c.flag(blk)
	_, negative, _ := measure.Sequences(voltage.Phasors)
	lowest := min(cmplx.Abs(opposite(voltage, 0)), cmplx.Abs(opposite(voltage, 1)), cmplx.Abs(opposite(voltage, 2)))
	c.put(low, c.under(lowest, lowVal, low) && active)
	c.put(unbalanced, c.over(cmplx.Abs(negative), negVal, unbalanced) && active)
	c.put(released, c.is(low) || c.is(unbalanced))
}
