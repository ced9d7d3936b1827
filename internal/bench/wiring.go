package bench

import (
	"fmt"
	"math"
	"math/cmplx"
	"time"

	"baylogic/internal/link"
)

// wireDelay is the time from a relay's output to the coil or input that it feeds: a contact's travel
// and an input's filter. Nothing that a relay does can reach another sooner, so all three may scan
// this far ahead at once.
const wireDelay = 5 * time.Millisecond

type coil int

const (
	tripCoil coil = iota
	closeCoil
)

// The terminals that are wired, the same on every relay.
const (
	currentInput  = "I3P0"
	voltageInput  = "U3P0"
	openContact   = "POS0.0"
	closedContact = "POS0.1"
)

// The outputs, in the order in which the timeline lists those of one scan.
const (
	startOutput = iota
	blockOutput
	tripOutput
	closeOutput
	outputCount
)

var outputTerminals = [outputCount]string{tripOutput: "BO0.0", closeOutput: "BO0.1", blockOutput: "BO0.2", startOutput: "BO0.3"}

// blockInputs gives the incomer's terminal for the blocking signal of each feeder.
var blockInputs = [BayCount]string{Feeder1: "BI0.0", Feeder2: "BI0.1"}

// outputEntries gives what the timeline says when an output rises and when it falls, if anything.
var outputEntries = [outputCount]map[bool]Happening{
	tripOutput:  {true: tripped},
	closeOutput: {true: reclosed},
	blockOutput: {true: blockSent, false: blockDropped},
	startOutput: {true: started},
}

// hear follows a change of a relay's output along its wire.
func (b *Bench) hear(bay Bay, c change) {
	if b.outputs[bay][c.output] == c.on {
		return
	}
	b.outputs[bay][c.output] = c.on
	if what := outputEntries[c.output][c.on]; what != "" {
		b.noteAt(c.at, bay, what)
	}
	b.schedule(c.at+wireDelay, func() {
		switch c.output {
		case tripOutput:
			b.energise(bay, tripCoil, c.on)
		case closeOutput:
			b.energise(bay, closeCoil, c.on)
		case blockOutput:
			b.blocking[bay] = c.on
		}
	})
}

// terminals gives what stands at a relay's inputs. "%" keeps a label from being taken for the address.
func (b *Bench) terminals(bay Bay) (values []link.Assignment) {
	set := func(name, value string) { values = append(values, link.Assignment{Name: "%" + name, Value: value}) }
	f := b.flow()
	for i, phase := range []string{".A", ".B", ".C"} {
		set(currentInput+phase, phasorText(f.amps[bay][i]))
		set(voltageInput+phase, phasorText(f.volts[i]))
	}
	set(openContact, bitText(b.breakers[bay].position == Open))
	set(closedContact, bitText(b.breakers[bay].position == Closed))
	for feeder := Feeder1; bay == Incomer && feeder < BayCount; feeder++ {
		set(blockInputs[feeder], bitText(b.blocking[feeder]))
	}
	return values
}

func phasorText(p complex128) string {
	return fmt.Sprintf("%.2f@%.2f", cmplx.Abs(p), cmplx.Phase(p)*180/math.Pi)
}

func bitText(on bool) string {
	if on {
		return "1"
	}
	return "0"
}
