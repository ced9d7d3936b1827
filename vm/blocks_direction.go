package vm

import (
	"math"
	"math/cmplx"
	"time"

	"baylogic/internal/measure"
)

// The pins of RDIR.
const (
	directionA = iota
	directionV
	directionBlk
	directionMinCur
	directionMinVol
	directionChrAng
	directionMemory
	directionPins
)

// Its slots.
const (
	directionFwd = iota
	directionRev
	directionNoVol
	directionFlowing
	// directionVerdict is 1, -1 or 0, and has been so since the time in directionSince.
	directionVerdict
	directionSince
	directionNewer
	directionOlder = directionNewer + snapshotSlots
	directionSlots = directionOlder + snapshotSlots
)

// A snapshot of the positive-sequence voltage: radians, radians a second, and its time, which is 0 for none.
const (
	snapshotAngle = iota
	snapshotSlip
	snapshotTime
	snapshotSlots
)

const (
	// A collapse passes through the filter in less than this, so the older of two snapshots is from before it.
	snapshotInterval = int64(40 * time.Millisecond)
	// confirmTime outlasts the wrong angles that the filter gives as a fault begins and ends.
	confirmTime = int64(15 * time.Millisecond)
	// sectorEdge is the cosine of 85°: forward and reverse lie 10° apart.
	sectorEdge = 0.0872
	// faultedShare of the highest current makes a phase count. Load in the healthy phases must not.
	faultedShare = 0.8
)

func init() {
	functionBlocks["RDIR"] = stepped(directionPins, directionSlots-directionFlowing, direction)
}

func direction(c blockCall) {
	current, voltage := c.analog(directionA), c.analog(directionV)
	least, usable := c.threshold(directionMinVol)
	active := usable && voltage.Valid && !c.flag(directionBlk)
	flowing := c.over(directionFlowing, current.Highest(), directionMinCur, active)
	if active {
		rememberVoltage(c, voltage, least)
	} else {
		clear(c.state[directionNewer:directionSlots])
	}

	verdict, polarised := int64(0), true
	if flowing {
		verdict, polarised = judgeDirection(c, current, voltage, least)
	}
	// Once the memory has run out, the last direction stands for as long as the current does.
	if !polarised {
		verdict = c.state[directionFwd] - c.state[directionRev]
	}
	if verdict != c.state[directionVerdict] {
		c.state[directionVerdict], c.state[directionSince] = verdict, c.now
	}
	confirmed := c.since(directionSince) >= confirmTime
	c.put(directionFwd, confirmed && verdict > 0)
	c.put(directionRev, confirmed && verdict < 0)
	c.put(directionNoVol, !polarised && verdict == 0)
}

func rememberVoltage(c blockCall, voltage *measure.Channel, least float64) {
	positive, _, _ := measure.Sequences(voltage.Phasors)
	age := c.since(directionNewer + snapshotTime)
	if age < snapshotInterval || cmplx.Abs(positive)*math.Sqrt(3) < least {
		return
	}
	copy(c.state[directionOlder:directionSlots], c.state[directionNewer:])
	// After a dead spell the old angle says nothing of the voltage that has come back.
	if age > 2*snapshotInterval {
		c.state[directionOlder+snapshotTime] = 0
	}
	c.keep(directionNewer+snapshotAngle, cmplx.Phase(positive))
	if voltage.Steady {
		c.keep(directionNewer+snapshotSlip, 2*math.Pi*voltage.Slip())
	}
	c.state[directionNewer+snapshotTime] = c.now
}

// rememberedVoltage gives the angle that the voltage opposite a phase would have now.
func rememberedVoltage(c blockCall, phase int) (_ complex128, known bool) {
	if !c.is(directionOlder+snapshotTime) || c.since(directionNewer+snapshotTime)-snapshotInterval >= c.whole(directionMemory) || c.whole(directionMemory) <= 0 {
		return 0, false
	}
	drift := c.recall(directionOlder+snapshotSlip) * time.Duration(c.since(directionOlder+snapshotTime)).Seconds()
	return cmplx.Rect(1, c.recall(directionOlder+snapshotAngle)+drift-math.Pi/2-float64(phase)*2*math.Pi/3), true
}

// judgeDirection gives 1 or -1 where the faulted phases do not contradict each other.
func judgeDirection(c blockCall, current, voltage *measure.Channel, least float64) (verdict int64, polarised bool) {
	lead := cmplx.Rect(1, c.number(directionChrAng)*math.Pi/180)
	var forward, reverse bool
	for phase, magnitude := range current.Magnitudes {
		if magnitude < faultedShare*current.Highest() {
			continue
		}
		reference, known := opposite(voltage, phase), true
		if cmplx.Abs(reference) < least {
			reference, known = rememberedVoltage(c, phase)
		}
		if known {
			cosine := real(current.Phasors[phase]*cmplx.Conj(reference*lead)) / (magnitude * cmplx.Abs(reference))
			forward, reverse, polarised = forward || cosine > sectorEdge, reverse || cosine < -sectorEdge, true
		}
	}
	return boolBits(forward) - boolBits(reverse), polarised
}
