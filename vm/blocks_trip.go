package vm

func init() {
	functionBlocks["PTRC"] = stepped(10, 3, tripConditioning)
	functionBlocks["RBRF"] = stepped(6, 1+2*timerSlots, breakerFailure)
}

func tripConditioning(c blockCall) {
	const a, op1, op2, op3, op4, blk, rst, minCur, pulse, lockout = 0, 1, 2, 3, 4, 5, 6, 7, 8, 9
	const trip, locked, began, pickUp, rstLow = 0, 1, 2, 3, 4

	operate := (c.flag(op1) || c.flag(op2) || c.flag(op3) || c.flag(op4)) && !c.flag(blk)
	if operate && !c.is(trip) {
		c.state[began] = c.now
	}
	reset := c.command(rst, rstLow)
	c.put(locked, operate && c.flag(lockout) || c.is(locked) && (operate || !reset))
	flowing := c.over(pickUp, c.analog(a).Highest(), minCur, true)
	c.put(trip, operate || c.is(locked) || c.is(trip) && (flowing || c.since(began) < c.whole(pulse)))
}

func breakerFailure(c blockCall) {
	const a, trip, blk, minCur, retripDelay, delay = 0, 1, 2, 3, 4, 5
	const backUp, retrip, started, pickUp, backUpTimer, retripTimer = 0, 1, 2, 3, 4, 4 + timerSlots

	c.put(started, c.over(pickUp, c.analog(a).Highest(), minCur, (c.flag(trip) || c.is(started)) && !c.flag(blk)))
	c.latch(backUp, pickUp, c.lasted(backUpTimer, c.is(started), c.whole(delay)))
	c.latch(retrip, pickUp, c.lasted(retripTimer, c.is(started), c.whole(retripDelay)) || c.is(backUp))
}
