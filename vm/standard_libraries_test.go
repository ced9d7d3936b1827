package vm

import (
	"testing"
	"time"
)

// The user's own PTOC[0] shows that it has nothing to do with the standard one.
const relayLogic = `PTOC[0].StrVal = 1e9 TASK fast OP0.8 =BO0.0 END OP0.4 =BO0.1 END BI0 =BLK0 END BI1 NOTB =ENA0 END I3P0 DFLT DFLT PTOC[0] END`

func TestFeederRelayStages(t *testing.T) {
	atBothFrequencies(t, func(t *testing.T, nominal float64) {
		for _, c := range []struct {
			amperes           float64
			blocked, disabled string
			delay             time.Duration
			started, operated string
		}{
			{6000, "0", "0", 0, "271", "257"},
			{6000, "1", "0", 500 * ms, "270", "258"},
			{6000, "1", "2", time.Second, "268", "260"},
			{2000, "0", "0", 500 * ms, "270", "258"},
			{1000, "0", "0", time.Second, "268", "260"},
			{600, "0", "0", 2 * time.Second, "264", "264"},
		} {
			w := newWaveRig(t, "feeder-relay", nominal, "PARAMETERS "+relayLogic)
			w.drive("BI0", c.blocked, "BI1", c.disabled)
			w.current = balanced(400, 0)
			w.holds("General start", false, 100*ms)
			w.current = balanced(c.amperes, 0)
			w.turns("BO0.0", true, c.delay, c.delay+35*ms)
			w.expect("ST0", c.started, "OP0", c.operated, "PTOC[0].Str", "0", "ALM0", "0")
		}
	})
}

func TestFeederRelayRecloses(t *testing.T) {
	w := newWaveRig(t, "feeder-relay", 50, "PARAMETERS STD.RREC[0].Shots = 1 STD.RREC[0].ReadyTm = 1s "+relayLogic)
	if inputs := w.program.Inputs(); inputs[len(inputs)-1] != w.ref("POS0.1") {
		t.Errorf("a test set is offered %v, and not the breaker's contact", inputs)
	}
	closeOnToAFault := func() {
		w.drive("POS0", "2")
		w.current = balanced(6000, 0)
		w.turns("BO0.0", true, 0, 30*ms)
		w.run(50 * ms)
		w.drive("POS0", "1")
		w.current = phasors{}
	}
	w.drive("POS0", "2")
	w.turns("Reclosing ready", true, time.Second, time.Second)
	closeOnToAFault()
	w.turns("BO0.1", true, 500*ms, 530*ms)
	w.expect("BO0.0", "0")
	closeOnToAFault()
	w.holds("BO0.1", false, 2*time.Second)
	w.expect("Reclosing lockout", "1")
}

func TestTransformerBackup(t *testing.T) {
	for _, c := range []struct {
		volts             float64
		blocked, disabled string
		delay             time.Duration
	}{
		{3000, "0", "0", 1500 * ms},
		{3000, "1", "0", 2500 * ms},
		{5800, "0", "0", 3 * time.Second},
		{5800, "0", "16", 1500 * ms},
		{3000, "16", "0", 3 * time.Second},
	} {
		w := newWaveRig(t, "transformer-backup", 60, "PARAMETERS "+relayLogic)
		w.drive("BI0", c.blocked, "BI1", c.disabled)
		w.current, w.voltage = balanced(1000, 0), balanced(5800, 0)
		w.run(100 * ms)
		w.expect("ST0", "0")
		w.current, w.voltage = balanced(6000, -70), balanced(c.volts, 0)
		w.turns("BO0.0", true, c.delay, c.delay+35*ms)
	}
	w := newWaveRig(t, "transformer-backup", 50, "PARAMETERS "+relayLogic)
	w.current, w.voltage = balanced(2500, 0), balanced(5800, 0)
	w.turns("Overload alarm", true, 10*time.Second, 10035*ms)
	w.expect("OP0", "0")
}
