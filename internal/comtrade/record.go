// Package comtrade reads and writes disturbance records (IEEE C37.111, IEC 60255-24).
package comtrade

import (
	"fmt"
	"math"
	"math/bits"
	"time"
)

// Format is how the samples are stored.
type Format string

// The formats. Binary32 and Float32 came with the revision of 2013.
const (
	ASCII    Format = "ASCII"
	Binary   Format = "BINARY"
	Binary32 Format = "BINARY32"
	Float32  Format = "FLOAT32"
)

// Record is a disturbance record. Every channel has a sample for each of Times.
type Record struct {
	Station, Device string
	// Revision is the year as written, and 1991 where there is none.
	Revision int
	Format   Format
	// Encoding is that in which the text was read.
	Encoding string
	// Frequency is the line frequency, or 0.
	Frequency float64
	// Start and Trigger are the recorder's clock as written, held as UTC. They are zero where unreadable.
	Start, Trigger time.Time
	// TimeCode is that clock's offset from UTC, such as -5h30. All four are empty before 2013.
	TimeCode, LocalCode, TimeQuality, LeapSecond string
	// Header and Info are the text of the .hdr and .inf files.
	Header, Info string

	// Rates is empty where the times come from time stamps.
	Rates []Rate
	// Times are in seconds from the first sample, and always rise.
	Times []float64
	// Untimed says that the file has neither a rate nor time stamps, so that Times only counts milliseconds.
	Untimed bool
	Gaps    []Gap
	Analog  []Analog
	Status  []Status

	// Warnings say where the files strayed, and what was made of it.
	Warnings []string
}

// Rate is a stretch of evenly spaced samples. End counts the samples up to its last, from the record's first.
type Rate struct {
	Hertz float64
	End   int
}

// Gap is a place where the signals do not go on from the sample before. No filter should run across it.
type Gap struct {
	// Sample is the first after the gap, counted from 0.
	Sample int
	// Hidden is the time in seconds that the recorder skipped there and Times leaves out. It can be negative.
	Hidden float64
}

// Analog is an analog channel.
type Analog struct {
	Name, Phase, Circuit, Unit string
	// A and B are the file's scale. Write keeps them if they hold the values, and else chooses its own.
	A, B float64
	// Skew is how long after the sample's time this channel was taken, in microseconds.
	Skew float64
	// Primary and Secondary are the transformer's ratio. OnSecondary says on which side Values are.
	Primary, Secondary float64
	OnSecondary        bool
	// Values are a × sample + b, and NaN where the sample is missing.
	Values []float32

	// Min, Max and Missing are set by reading. The first two have full precision, and are NaN if all is missing.
	Min, Max float64
	Missing  int
}

// Status is a binary channel.
type Status struct {
	Name, Phase, Circuit string
	Normal               bool
	States               Bits
}

// Bits holds a state for each sample, the first in the lowest bit.
type Bits []uint64

// NewBits makes room for a number of samples, all 0.
func NewBits(samples int) Bits { return make(Bits, (samples+63)/64) }

// At gives the state at a sample.
func (b Bits) At(sample int) bool { return b[sample>>6]>>(sample&63)&1 != 0 }

// Set gives a sample its state.
func (b Bits) Set(sample int, state bool) {
	b[sample>>6] &^= 1 << (sample & 63)
	if state {
		b[sample>>6] |= 1 << (sample & 63)
	}
}

// Changes counts those of the first samples that differ from the one before.
func (b Bits) Changes(samples int) int {
	if samples == 0 {
		return 0
	}
	count, before := 0, b[0]&1
	for i, word := range b[:(samples+63)/64] {
		changed := word ^ (word<<1 | before)
		if rest := samples - 64*i; rest < 64 {
			changed &= 1<<rest - 1
		}
		count, before = count+bits.OnesCount64(changed), word>>63
	}
	return count
}

// Samples is the number of samples in each channel.
func (r *Record) Samples() int { return len(r.Times) }

// Duration is the time of the last sample.
func (r *Record) Duration() time.Duration {
	if len(r.Times) == 0 {
		return 0
	}
	return time.Duration(math.Round(r.Times[len(r.Times)-1] * 1e9))
}

// SetRate gives a new record an even time axis.
func (r *Record) SetRate(hertz float64, samples int) {
	r.Rates, r.Times = []Rate{{hertz, samples}}, make([]float64, samples)
	for i := range r.Times {
		r.Times[i] = float64(i) / hertz
	}
}

func (r *Record) warnf(format string, args ...any) {
	const most = 50
	switch {
	case len(r.Warnings) < most:
		r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
	case len(r.Warnings) == most:
		r.Warnings = append(r.Warnings, "further warnings are left out")
	}
}
