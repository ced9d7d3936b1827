package vm

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"baylogic/devlib"
)

// everyProtectionBlock runs two of each side by side, so that one that strays past its slots meets the other.
func everyProtectionBlock(t testing.TB, task string, value func(devlib.Pin) string) (code string, blocks []*devlib.Block) {
	var parameters, equations strings.Builder
	for _, block := range load(t, "").Library().Blocks {
		if !slices.Contains([]string{"Measurement", "Protection", "Switchgear"}, block.Group) {
			continue
		}
		blocks = append(blocks, block)
		for instance := range 2 {
			for _, pin := range block.Parameters {
				fmt.Fprintf(&parameters, "%s[%d].%s = %s\n", block.Name, instance, pin.Name, value(pin))
			}
			for i, pin := range block.Inputs {
				switch {
				case pin.Name == "V":
					equations.WriteString("U3P0 ")
				case pin.Types[0].IsChannel():
					equations.WriteString("I3P0 ")
				case pin.Types[0] == devlib.Int:
					equations.WriteString("POS0 ")
				default:
					fmt.Fprintf(&equations, "BI%d.%d ", instance, i)
				}
			}
			fmt.Fprintf(&equations, "%s[%d] END\n", block.Name, instance)
		}
	}
	return "PARAMETERS\n" + parameters.String() + "TASK " + task + "\n" + equations.String(), blocks
}

func usualValue(pin devlib.Pin) string {
	if pin.Default != nil {
		return pin.Literal(*pin.Default)
	}
	return "55"
}

func TestNoBlockStartsOnAnInvalidChannel(t *testing.T) {
	code, _ := everyProtectionBlock(t, "fast", usualValue)
	starts := []string{"PTOC[0].Str", "PTOV[0].Str", "PTUV[0].Str", "PTUF[0].Str", "RVCE[0].Rel", "RDIR[1].Fwd", "RBRF[1].Str", "MFREQ[0].Valid"}
	w := withWaves(t, 50, code)
	w.drive("BI0.2", "1", "BI1.1", "1") // DIR of PTOC[0] and TRIP of RBRF[1]
	w.set("RDIR[1].MinVol", "1")
	w.current, w.voltage = balanced(500, -45), phasors{polar(90, 0), polar(20, -120), polar(20, 120)}
	for range 2 {
		// The filter holds 36 samples.
		for range 35 {
			w.sample()
			if i := slices.IndexFunc(starts, w.on); i >= 0 {
				t.Fatalf("%s is TRUE in scan %d", starts[i], w.Scans())
			}
		}
		w.run(300 * ms)
		for _, name := range starts {
			w.expect(name, "1")
		}
		w.missing = true
		w.sample()
		w.missing = false
	}
}

func TestProtectionBlocksSurviveAnySettingsAndSamples(t *testing.T) {
	rapid.Check(t, func(draw *rapid.T) {
		code, blocks := everyProtectionBlock(t, pick(draw, []string{"fast", "slow"}), func(pin devlib.Pin) string {
			if len(pin.Choices) > 0 {
				return pick(draw, pin.Choices)
			}
			return pick(draw, literals[pin.Types[0]])
		})
		w := withWaves(t, pick(draw, []float64{50, 60}), code)
		for range 8 {
			sizes := []float64{0, 1e-42, 1.5, 100, 2.4e38, math.Inf(1), math.NaN()}
			w.current, w.voltage = balanced(pick(draw, sizes), 0), phasors{polar(pick(draw, sizes), 0), polar(pick(draw, sizes), 100)}
			for _, word := range []string{"BI0", "BI1", "POS0"} {
				w.set(word, fmt.Sprint(rapid.IntRange(0, 1023).Draw(draw, word)))
			}
			w.run(45 * ms)
			for _, block := range blocks {
				for _, pin := range block.Outputs {
					value := w.Get(w.ref(block.Name + "[1]." + pin.Name))
					if number := float64(value.Real()); math.IsNaN(number-number) || value.Type == devlib.Bool && value.Bits>>1 != 0 {
						draw.Fatalf("%s.%s is %v", block.Name, pin.Name, value)
					}
				}
			}
			if travel := w.slots[int(w.program.instances["PTOC[0]"].state)+stageSlots]; travel < 0 || travel > int64(math.Float64bits(1)) {
				draw.Fatalf("the disc stands at %v", math.Float64frombits(uint64(travel)))
			}
		}
	})
}

// The reference gives each instance exactly the slots that it declares, followed by its pins.
func TestProtectionBlocksAgreeWithTheReferenceAndAllocateNothing(t *testing.T) {
	code, blocks := everyProtectionBlock(t, "fast", usualValue)
	for _, block := range blocks {
		if slots := len(block.Outputs) + functionBlocks[block.Name].memory + len(block.Inputs) + len(block.Parameters); block.Memory < 8*slots {
			t.Errorf("%s declares %d bytes and takes %d", block.Name, block.Memory, 8*slots)
		}
	}
	w := withWaves(t, 50, code)
	w.current, w.voltage = balanced(500, -45), balanced(58, 0)
	w.run(200 * ms)
	if count := testing.AllocsPerRun(100, w.sample); count != 0 {
		t.Errorf("%v allocations a scan", count)
	}
	turn := 0
	compareWithReference(t, w.program, 100, func(ref Ref) (devlib.Value, bool) {
		turn++
		return devlib.BoolValue(turn%7 < 3), ref.Type == devlib.Bool && turn%5 == 0
	})
}

func TestADownloadKeepsAnInverseStageRunning(t *testing.T) {
	old, next := overcurrentStage(t, 50, "fast", "IEC_VI", "0.1"), overcurrentStage(t, 50, "fast", "IEC_VI", "0.1")
	old.current = balanced(200, 0)
	old.run(time.Second)
	NewHandover(old.program, next.program, nil, nil).Apply(old.Machine, next.Machine)
	next.current, next.angle = old.current, old.angle
	next.operatesIn(350 * ms)
}
