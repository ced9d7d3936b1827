package vm

import (
	"math"
	"time"
)

// curve is an inverse characteristic: k / (M^alpha - 1) + c seconds to operate, and reset / (1 - M²) to reset.
type curve struct{ k, alpha, c, reset float64 }

// curves is in the order of the choices of PTOC.Curve. The first is definite time.
var curves = [...]curve{
	{},
	{0.14, 0.02, 0, 0},
	{13.5, 1, 0, 0},
	{80, 2, 0, 0},
	{120, 1, 0, 0},
	{0.0515, 0.02, 0.114, 4.85},
	{19.61, 2, 0.491, 21.6},
	{28.2, 2, 0.1217, 29.1},
}

const highestMultiple = 30

func init() { functionBlocks["PTOC"] = stepped(7, stageMemory+2, overcurrent) }

func overcurrent(c blockCall) {
	const a, blk, dir, strVal, curveChoice, delay, tmMult = 0, 1, 2, 3, 4, 5, 6
	// travel is how far an induction disc would have turned, from 0 to 1.
	const travel, lastRun = stageSlots, stageSlots + 1

	current := c.analog(a).Highest()
	if c.flag(blk) || !c.flag(dir) {
		current = 0
	}
	wasStarted, started := c.is(stageStr), c.over(stagePickUp, current, strVal, true)
	operated := c.lasted(stageTimer, started, c.whole(delay))
	turned := 0.0
	if choice := c.whole(curveChoice); choice > 0 && choice < int64(len(curves)) && !c.flag(blk) {
		shape, multiplier := &curves[choice], c.number(tmMult)
		multiple, seconds := 0.0, time.Duration(c.since(lastRun)).Seconds()
		if c.number(strVal) > 0 {
			multiple = current / c.number(strVal)
		}
		switch turned = c.recall(travel); {
		case multiplier <= 0:
			turned = float64(boolBits(started))
		case multiple > 1 && wasStarted:
			turned = min(turned+seconds/(multiplier*shape.operateTime(multiple)), 1)
		case multiple < 1 && shape.reset > 0:
			turned = max(turned-seconds*(1-multiple*multiple)/(multiplier*shape.reset), 0)
		case !started && shape.reset == 0:
			turned = 0
		}
		operated = turned >= 1
	}
	c.keep(travel, turned)
	c.state[lastRun] = c.now
	c.latch(stageOp, stagePickUp, operated)
	c.put(stageStr, started)
}

// operateTime is in seconds, for a multiple above 1.
func (s *curve) operateTime(multiple float64) float64 {
	return s.k/math.Expm1(s.alpha*math.Log(min(multiple, highestMultiple))) + s.c
}
