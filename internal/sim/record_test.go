package sim

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"baylogic/devlib"
	"baylogic/internal/comtrade"
	"baylogic/vm"
)

func loadProgram(t *testing.T, code string) *vm.Program {
	t.Helper()
	program, err := vm.Load("LIBRARY generic-ied\n"+code, devlib.Builtin)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func overcurrent(t *testing.T, hertz, setting float64) *vm.Program {
	return loadProgram(t, fmt.Sprintf("FREQUENCY %g\nPARAMETERS\nPTOC[0].StrVal = %.3f\nTASK fast\nI3P0 DFLT DFLT PTOC[0] =BO0.0 END\n", hertz, setting))
}

// play calls observe after each scan, with a way to get values by name.
func play(t *testing.T, record *comtrade.Record, program *vm.Program, channels []string, end time.Duration, observe func(ms float64, get func(string) devlib.Value)) {
	t.Helper()
	playback, err := NewPlayback(record, program, []Mapping{{"I3P0", channels}})
	if err != nil {
		t.Fatal(err)
	}
	err = Run(context.Background(), program, end, []Source{playback}, func(machine *vm.Machine, now time.Duration) error {
		observe(now.Seconds()*1e3, func(name string) devlib.Value {
			ref, err := program.Lookup(name)
			if err != nil {
				t.Fatal(err)
			}
			return machine.Get(ref)
		})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func sampleRecord(t *testing.T, name string) *comtrade.Record {
	t.Helper()
	record, err := comtrade.Open(samplePath(t, name), comtrade.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return record
}

func samplePath(t *testing.T, name string) string {
	samples := os.Getenv("BAYLOGIC_SAMPLES")
	if samples == "" {
		t.Skip("BAYLOGIC_SAMPLES is not set, so no records of real relays are replayed")
	}
	return filepath.Join(samples, "comtrade", name)
}

// inceptionOf gives the first sample that differs from that a cycle earlier by over 5 % of the largest such difference.
func inceptionOf(values []float32, perCycle int) int {
	differences := make([]float64, len(values))
	for i := perCycle; i < len(values); i++ {
		differences[i] = math.Abs(float64(values[i] - values[i-perCycle]))
	}
	largest := slices.Max(differences)
	return slices.IndexFunc(differences, func(d float64) bool { return d > 0.05*largest })
}

func TestRealFaultsTripWithin35ms(t *testing.T) {
	data, err := os.ReadFile(samplePath(t, "expected.json"))
	if err != nil {
		t.Fatal(err)
	}
	var all []struct {
		File  string
		Fault *struct {
			Channels  []string
			Inception float64   `json:"inception_ms"`
			RMS       []float64 `json:"fault_rms"`
		}
	}
	if err := json.Unmarshal(data, &all); err != nil {
		t.Fatal(err)
	}
	faults := 0
	for _, sample := range all {
		if sample.Fault == nil {
			continue
		}
		faults++
		record, fault := sampleRecord(t, sample.File), sample.Fault
		highest := slices.Max(fault.RMS)
		faulted := slices.IndexFunc(record.Analog, func(a comtrade.Analog) bool { return a.Name == fault.Channels[slices.Index(fault.RMS, highest)] })
		first := record.Rates[0]
		inception := 1e3 * record.Times[inceptionOf(record.Analog[faulted].Values[:first.End], int(math.Round(first.Hertz/record.Frequency)))]
		trip := math.NaN()
		play(t, record, overcurrent(t, record.Frequency, highest/2), fault.Channels, time.Duration(inception+100)*time.Millisecond, func(ms float64, get func(string) devlib.Value) {
			if math.IsNaN(trip) && get("BO0.0").Bool() {
				trip = ms
			}
		})
		t.Logf("%s: inception at %.2f ms, trip %.2f ms later", sample.File, inception, trip-inception)
		if !(trip > inception && trip <= inception+35) || math.Abs(inception-fault.Inception) > 2.5 {
			t.Errorf("%s: the fault begins at %.2f ms, and the trip is at %.2f ms", sample.File, inception, trip)
		}
	}
	if faults == 0 {
		t.Error("no sample has a fault")
	}
}

// waveRecord has three phases of a signal, which is given the time and its phase's shift.
func waveRecord(hertz float64, times []float64, signal func(at, shift float64) float64) *comtrade.Record {
	record := &comtrade.Record{Frequency: hertz, Times: times}
	for phase := range 3 {
		channel := comtrade.Analog{Name: "I" + "abc"[phase:phase+1], Unit: "A", Skew: 40 * float64(phase)}
		for _, at := range times {
			channel.Values = append(channel.Values, float32(signal(at+channel.Skew*1e-6, -2*math.Pi/3*float64(phase))))
		}
		record.Analog = append(record.Analog, channel)
	}
	return record
}

func timesAt(rate func(at float64) float64) (times []float64) {
	for at := 0.0; at < 0.3; at += 1 / rate(at) {
		times = append(times, at)
	}
	return times
}

func steady(rate float64) []float64 { return timesAt(func(float64) float64 { return rate }) }

var abc = []string{"Ia", "Ib", "Ic"}

// Every valid scan counts, from the first to the last: an edge may leave no transient.
func TestResamplingKeepsMagnitudeAndAngle(t *testing.T) {
	sources := map[string][]float64{
		"three rates": timesAt(func(at float64) float64 { return []float64{4800, 1000, 3200, 3200}[int(at*10)] }),
		"jitter":      timesAt(func(at float64) float64 { return 1600 + 100*math.Sin(at*1e4) }),
	}
	for _, rate := range []float64{240, 400, 480, 600, 720, 960, 1000, 1200, 1440, 2401.5, 4000, 5760, 30707} {
		sources[fmt.Sprint(rate)] = steady(rate)
	}
	for name, times := range sources {
		for _, hertz := range []float64{50, 60} {
			slowest := 1 / max(times[1], times[len(times)*2/3]-times[len(times)*2/3-1])
			if name == "three rates" {
				slowest = 1000
			}
			record := waveRecord(hertz, times, func(at, shift float64) float64 {
				angle := 2*math.Pi*hertz*at + shift + 0.5
				value := math.Cos(angle)
				// The last of these would alias to the fundamental.
				for _, harmonic := range []float64{3, 5, 1200/hertz - 1} {
					if harmonic*hertz < 0.42*slowest || slowest > 2400 {
						value += 0.1 * math.Cos(harmonic*angle)
					}
				}
				return 100 * math.Sqrt2 * value
			})
			worst, valid := 0.0, 0
			play(t, record, overcurrent(t, hertz, 1000), abc, 350*time.Millisecond, func(ms float64, get func(string) devlib.Value) {
				isValid := get("I3P0.Valid").Bool()
				if ms > 30 && isValid != (ms <= times[len(times)-1]*1e3+1e-3) {
					t.Fatalf("%s at %g Hz: at %.3f ms valid is %v", name, hertz, ms, isValid)
				}
				for phase := 0; isValid && phase < 3; phase++ {
					var rms, degrees float64
					_, _ = fmt.Sscanf(get("I3P0."+"ABC"[phase:phase+1]).String(), "%g@%g", &rms, &degrees)
					worst = max(worst, cmplx.Abs(cmplx.Rect(rms, degrees*math.Pi/180)-cmplx.Rect(100, 0.5-2*math.Pi/3*float64(phase))))
					valid++
				}
			})
			if worst > 0.25 || worst > 0.05 && slowest > 900 || valid == 0 {
				t.Errorf("%s at %g Hz: a phasor is off by %.3f %%", name, hertz, worst)
			}
		}
	}
}

func TestResamplingOffNominalAndWithOffset(t *testing.T) {
	for _, rate := range []float64{200, 400, 600, 1000, 4000} {
		for _, hertz := range []float64{45, 48, 52, 55} {
			record := waveRecord(50, steady(rate), func(at, shift float64) float64 { return 100 * math.Sqrt2 * math.Cos(2*math.Pi*hertz*at+shift) })
			play(t, record, overcurrent(t, 50, 1000), abc, 290*time.Millisecond, func(ms float64, get func(string) devlib.Value) {
				magnitude, measured := float64(get("I3P0.Max").Real()), float64(get("I3P0.Hz").Real())
				if ms > 30 && math.Abs(hertz-50) <= 2 && math.Abs(magnitude-100) > 1 || ms > 200 && math.Abs(measured-hertz) > 0.005 {
					t.Fatalf("%g Hz sampled at %g: %g A and %g Hz at %g ms", hertz, rate, magnitude, measured, ms)
				}
			})
		}
		record := waveRecord(50, steady(rate), func(at, _ float64) float64 {
			since := max(at-0.1, 0)
			return 100 * math.Sqrt2 * (math.Exp(-since*2*math.Pi*50/40) - math.Cos(2*math.Pi*50*since))
		})
		play(t, record, overcurrent(t, 50, 5), abc, 290*time.Millisecond, func(ms float64, get func(string) devlib.Value) {
			if get("I3P0.Max").Real() > 105 || ms < 100 && get("BO0.0").Bool() {
				t.Fatalf("an offset fault sampled at %g: %v A at %g ms", rate, get("I3P0.Max"), ms)
			}
		})
	}
}

func TestBreaksMakeTheChannelInvalidAndStartNothing(t *testing.T) {
	for _, rate := range []float64{400, 1200, 10000} {
		times, at := steady(rate), int(0.1*rate)+1
		// The wave is turned over at the break, which no filter may run across.
		turned := func(now, shift float64) float64 {
			return math.Copysign(100*math.Sqrt2, times[at]-1e-9-now) * math.Cos(2*math.Pi*50*now+shift)
		}
		lost, gap, slow := waveRecord(50, times, turned), waveRecord(50, times, turned), waveRecord(50, slices.Clone(times), turned)
		for _, channel := range lost.Analog {
			channel.Values[at] = missing
		}
		gap.Gaps = []comtrade.Gap{{Sample: at}}
		for i := at; i < len(times); i++ {
			slow.Times[i] += 0.02
		}
		for name, record := range map[string]*comtrade.Record{"lost": lost, "gap": gap, "slow": slow} {
			play(t, record, overcurrent(t, 50, 100.5), abc, 290*time.Millisecond, func(ms float64, get func(string) devlib.Value) {
				valid := get("I3P0.Valid").Bool()
				if valid && (ms > 103 && ms < 129 || math.Abs(float64(get("I3P0.Max").Real())-100) > 0.1) || !valid && (ms > 30 && ms < 100 || ms > 160) || get("BO0.0").Bool() {
					t.Fatalf("%s at %g Hz: %v A at %g ms, valid %v", name, rate, get("I3P0.Max"), ms, valid)
				}
			})
		}
	}
}
