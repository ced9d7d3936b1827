package device

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"baylogic/internal/comtrade"
	"baylogic/internal/link"
)

const recordingProgram = `LIBRARY generic-ied
PARAMETERS
  SIGNAL BO0.0 "Trip"
  TRIGGER Trip
  RECORD I3P0  RECORD AI0  RECORD BO0.0  RECORD BI0.1
  RECORD_BEFORE 50ms  RECORD_AFTER 100ms
TASK fast
  BI0.0 =BO0.0 END
`

func (r *rig) record(info link.RecordInfo) *comtrade.Record {
	r.t.Helper()
	file, err := r.Record(info.Key)
	must(r.t, err)
	record, err := comtrade.Read([]comtrade.File{comtrade.Bytes("r.cff", file)}, comtrade.Options{})
	must(r.t, err)
	if len(record.Warnings) > 0 {
		r.t.Fatal(record.Warnings)
	}
	return record
}

// expectRecords takes the samples that each record should have.
func (r *rig) expectRecords(samples ...int) []link.RecordInfo {
	r.t.Helper()
	records := r.Records()
	if len(records) != len(samples) {
		r.t.Fatalf("records %+v, want %d", records, len(samples))
	}
	for i, info := range records {
		if got := r.record(info).Samples(); got != samples[i] {
			r.t.Fatalf("record %d has %d samples, want %d", i, got, samples[i])
		}
	}
	return records
}

// pulses raises the trigger for a moment at each time, and lets some time pass after the last.
func (r *rig) pulses(rest time.Duration, times ...time.Duration) {
	r.t.Helper()
	b := r.bench(false)
	defer b.Close()
	var states []link.TimedState
	for _, at := range times {
		states = append(states, b.state(at-period/2, "BI0.0=1"), b.state(at+5*ms, "BI0.0=0"))
	}
	b.step(link.TestSetStep{States: states})
	time.Sleep(times[len(times)-1] + rest)
}

func TestARecordHoldsTheSamplesAroundItsTrigger(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(recordingProgram)
		r.drive("I3P0.B=10@0 AI0=2.5")
		r.pulses(200*ms, 100*ms)
		r = r.killed()
		info := r.expectRecords(60 + 1 + 120)[0]
		record := r.record(info)

		trip, b := record.Status[0], record.Analog[1]
		if trip.Name != "Trip" || trip.States.At(59) || !trip.States.At(60) || trip.States.Changes(181) != 2 || record.Status[1].States.Changes(181) != 0 {
			t.Errorf("binary channels %+v", record.Status)
		}
		squares := 0.0
		for _, value := range b.Values[:24] {
			squares += float64(value * value)
		}
		if b.Name != "I3P0 B" || b.Unit != "A" || math.Abs(math.Sqrt(squares/24)-10) > 1e-3 || record.Analog[0].Values[7] != 0 || record.Analog[3].Values[180] != 2.5 {
			t.Errorf("analog channels %+v", record.Analog)
		}
		events, _ := r.expectEvents("", "start download BI0.0=1 BO0.0=1 BI0.0=0 BO0.0=0 record start")
		if *events[6].Record != info || !events[3].Time.Equal(info.Trigger) || info.Cause != "Trip" || record.Trigger.Sub(record.Start) != 50*ms {
			t.Errorf("record %+v, events %+v", info, events)
		}
	})
}

func TestATriggerInARecordMakesItLongerUpToALimit(t *testing.T) {
	onRig(t, func(_ *testing.T, r *rig) {
		r.download(recordingProgram)
		r.pulses(200*ms, 100*ms, 150*ms, 260*ms)
		r.expectRecords(181+60, 181)

		var times []time.Duration
		for at := 100 * ms; at <= 100*ms+longestExtension+80*ms; at += 80 * ms {
			times = append(times, at)
		}
		r.pulses(200*ms, times...)
		r.expectRecords(181+60, 181, 181+12000, 181)
	})
}

func TestADownloadCutsARecordOnlyIfItChangesTheRecorder(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(recordingProgram)
		r.pulses(20*ms, 100*ms)
		r.download(recordingProgram + "BI0.2 =VIO0.0 END")
		time.Sleep(200 * ms)
		r.expectRecords(181)

		r.pulses(20*ms, 100*ms)
		r.download(strings.Replace(recordingProgram, "RECORD AI0", "", 1))
		r.pulses(20*ms, 100*ms)
		r.stop()
		r = openRig(t, r.folder)
		records := r.Records()
		if len(records) != 3 || records[0].Cut != "" || records[1].Cut != "a download" || records[2].Cut != "a stop of the device" {
			t.Fatalf("%+v", records)
		}
		if cut := r.record(records[1]); len(cut.Analog) != 4 || cut.Duration() < 69*ms || cut.Duration() > 75*ms || len(r.record(records[2]).Analog) != 3 {
			t.Fatalf("the record that was cut has %d channels and %v", len(cut.Analog), cut.Duration())
		}
	})
}

func TestRecordsAreARingAndDamageCostsOnlyItsOwn(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(strings.Replace(recordingProgram, "100ms", "0ms", 1))
		r.pulses(100*ms, 100*ms)
		first := r.Records()[0]
		var times []time.Duration
		for i := range recordCapacity {
			times = append(times, time.Duration(i+1)*10*ms)
		}
		r.pulses(100*ms, times...)
		_, err := r.Record(first.Key)
		refused(t, err, link.CodeNoRecord, "latest 64")
		r.stop()
		folder := filepath.Join(r.folder, recordsName)
		if files, _ := os.ReadDir(folder); len(files) != 2*recordCapacity {
			t.Fatalf("%d files", len(files))
		}
		for _, name := range []string{"2", "2.copy", "66.new"} {
			must(t, os.WriteFile(filepath.Join(folder, name), []byte("noise"), 0o600))
		}
		r = openRig(t, r.folder)
		r.expectAlarms("a record is lost")
		if records := r.Records(); len(records) != recordCapacity-1 || records[0].Number != 3 {
			t.Fatalf("%+v", records)
		}
	})
}

func TestARecorderThatFallsBehindSaysSoAndSplicesNothing(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(recordingProgram)
		r.recorder.turn.take()
		r.pulses(longestExtension+tapeSlack+time.Second, 100*ms)
		r.recorder.turn.give()
		time.Sleep(ms)
		r.pulses(200*ms, 10*ms)
		r.expectEvents("", "start download BI0.0=1 BO0.0=1 BI0.0=0 BO0.0=0 record BI0.0=1 BO0.0=1 BI0.0=0 BO0.0=0 overflow record")
		if second := r.Records()[1]; second.Trigger.Sub(second.Start) > 15*ms || r.Status().Overruns != 0 {
			t.Fatalf("%+v reaches back over the gap", second)
		}
	})
}
