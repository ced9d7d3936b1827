package comtrade

import (
	"bufio"
	"io"
	"math"
	"strconv"
)

// scale turns a channel's values into samples from -limit to limit.
type scale struct{ a, b, limit float64 }

func (s scale) sample(value float32) float64 { return math.Round((float64(value) - s.b) / s.a) }

func isMissing(value float32) bool { return !(math.Abs(float64(value)) <= math.MaxFloat32) }

// chooseScale keeps the channel's own scale if that loses nothing, and else uses the format's whole range.
func chooseScale(channel *Analog, format Format) scale {
	limit := map[Format]float64{ASCII: missingText - 1, Binary: math.MaxInt16, Binary32: math.MaxInt32}[format]
	own := scale{channel.A, channel.B, limit}
	peak, fits := 0.0, own.a != 0 && format != Float32
	for _, value := range channel.Values {
		if isMissing(value) {
			continue
		}
		peak = max(peak, math.Abs(float64(value)))
		if fits {
			sample := own.sample(value)
			fits = math.Abs(sample) <= limit && float32(float64(own.a*sample)+own.b) == value
		}
	}
	switch {
	case format == Float32:
		return scale{1, 0, max(math.Ceil(peak), 1)}
	case fits:
		return own
	case peak == 0:
		return scale{1, 0, limit}
	}
	return scale{peak / limit, 0, limit}
}

func (w *writer) writeRows(out io.Writer) error {
	buffered := bufio.NewWriterSize(out, 64<<10)
	appendRow := w.appendBinaryRow
	if w.layout.Format == ASCII {
		appendRow = w.appendTextRow
	}
	var row []byte
	for i, at := range w.stamps() {
		stamp := uint32(math.Round((at - w.earliest) / w.tick))
		if w.Untimed {
			stamp = missingStamp
		}
		row = appendRow(row[:0], i, stamp)
		if _, err := buffered.Write(row); err != nil {
			return err
		}
	}
	return buffered.Flush()
}

func (w *writer) appendTextRow(row []byte, at int, stamp uint32) []byte {
	row = append(strconv.AppendInt(row, int64(at+1), 10), ',')
	if stamp != missingStamp {
		row = strconv.AppendUint(row, uint64(stamp), 10)
	}
	for i := range w.Analog {
		row = append(row, ',')
		if value := w.Analog[i].Values[at]; isMissing(value) {
			row = strconv.AppendInt(row, missingText, 10)
		} else {
			row = strconv.AppendInt(row, int64(w.scales[i].sample(value)), 10)
		}
	}
	for i := range w.Status {
		if row = append(row, ",0"...); w.Status[i].States.At(at) {
			row[len(row)-1] = '1'
		}
	}
	return append(row, "\r\n"...)
}

func (w *writer) appendBinaryRow(row []byte, at int, stamp uint32) []byte {
	row = little.AppendUint32(little.AppendUint32(row, uint32(at+1)), stamp)
	for i := range w.Analog {
		value, scale := w.Analog[i].Values[at], w.scales[i]
		sample := -scale.limit - 1
		if !isMissing(value) {
			sample = scale.sample(value)
		}
		switch w.layout.Format {
		case Float32:
			row = little.AppendUint32(row, math.Float32bits(value))
		case Binary32:
			row = little.AppendUint32(row, uint32(int32(sample)))
		default:
			row = little.AppendUint16(row, uint16(int16(sample)))
		}
	}
	for first := 0; first < len(w.Status); first += 16 {
		var word uint16
		for i := first; i < min(first+16, len(w.Status)); i++ {
			if w.Status[i].States.At(at) {
				word |= 1 << (i - first)
			}
		}
		row = little.AppendUint16(row, word)
	}
	return row
}
