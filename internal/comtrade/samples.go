package comtrade

import (
	"bytes"
	"fmt"
	"io"
	"math"

	"baylogic/internal/textfile"
)

// headBytes is how much of the data is looked at to learn its layout.
const headBytes = 1 << 20

// samples fills a record's channels row by row. Until the time axis is made, Times holds the time stamps.
type samples struct {
	*config
	count int
	// skips marks the rows whose sample number is not the one after that of the row before.
	skips      Bits
	lastNumber float64
}

func readSamples(c *config, data *io.SectionReader) error {
	head, err := headOf(data, headBytes)
	if err != nil {
		return err
	}
	s := &samples{config: c}
	switch text := looksLikeText(head); {
	case len(head) == 0:
	case text && c.Format != ASCII:
		c.warnf("the data is text, though the configuration does not say ASCII: it is read as text")
		fallthrough
	case text, c.Format == ASCII && findStride(head, c.rowSize(Binary)) == 0:
		c.Format = ASCII
		err = s.readText(data, head)
	default:
		err = s.readBinary(data, head)
	}
	if err != nil {
		return err
	}
	s.finishChannels()
	s.makeTimes()
	return nil
}

// looksLikeText relies on binary rows having zero bytes in their sample numbers and time stamps.
func looksLikeText(head []byte) bool {
	head = head[:min(len(head), 4096)]
	if wide := textfile.Wide(head); wide != nil {
		head, _ = wide.NewDecoder().Bytes(head[:len(head)&^3])
	}
	head = bytes.TrimRight(head, "\x00\x1a")
	figures := 0
	for _, b := range head {
		if b < '\t' {
			return false
		}
		if b >= '0' && b <= '9' {
			figures++
		}
	}
	return figures > 1 && bytes.ContainsAny(head, ",;\t ")
}

func (s *samples) allocate(rows int) error {
	if rows > maxSamples || int64(rows)*int64(len(s.Analog)) > maxValues {
		return fmt.Errorf("the record has %d samples of %d analog channels, and the limits are %d samples and %d values", rows, len(s.Analog), maxSamples, maxValues)
	}
	s.Times, s.skips = make([]float64, rows), NewBits(rows)
	for i, values := range columns[float32](len(s.Analog), rows) {
		channel := &s.Analog[i]
		channel.Values, channel.Min, channel.Max = values, math.Inf(1), math.Inf(-1)
	}
	for i, states := range columns[uint64](len(s.Status), len(s.skips)) {
		s.Status[i].States = states
	}
	return nil
}

// columns staggers long columns. Made one by one, each would begin a page, and a row's values would all
// compete for one set of the processor's cache.
func columns[T any](count, length int) [][]T {
	stride := length
	if length >= 512 {
		stride = (length/16 + 1 | 1) * 16
	}
	all, each := make([]T, count*stride), make([][]T, count)
	for i := range each {
		each[i] = all[i*stride:][:length:length]
	}
	return each
}

// beginRow adds a row and gives its index. What is missing is NaN.
func (s *samples) beginRow(number, stamp float64) int {
	if s.count > 0 && math.Abs(number-s.lastNumber-1) > 0.5 {
		s.skips.Set(s.count, true)
	}
	s.Times[s.count], s.lastNumber = stamp, number
	s.count++
	return s.count - 1
}

// store scales a sample, which is NaN if missing.
func (a *Analog) store(row int, sample float64) {
	value := float64(a.A*sample) + a.B
	if !(math.Abs(value) <= math.MaxFloat32) {
		a.Values[row] = float32(math.NaN())
		a.Missing++
		return
	}
	a.Values[row] = float32(value)
	if value < a.Min {
		a.Min = value
	}
	if value > a.Max {
		a.Max = value
	}
}

func (s *samples) finishChannels() {
	s.Times = s.Times[:s.count]
	for i := range s.Analog {
		channel := &s.Analog[i]
		channel.Values = channel.Values[:s.count]
		if channel.Missing == s.count {
			channel.Min, channel.Max = math.NaN(), math.NaN()
		} else if channel.A == 0 {
			s.warnf("analog channel %d has the multiplier 0, so all its values are the same", i+1)
		}
	}
	for i := range s.Status {
		s.Status[i].States = s.Status[i].States[:(s.count+63)/64]
	}
}
