package records

import (
	"bufio"
	"encoding/binary"
	"io"

	"baylogic/internal/comtrade"
)

const samplesVersion = 1

// WriteSamples writes the layout of docs/waveforms.md, which a browser can use without parsing it.
func WriteSamples(out io.Writer, record *comtrade.Record) error {
	count := record.Samples()
	parts := []any{[]uint32{samplesVersion, uint32(count), uint32(len(record.Analog)), uint32(len(record.Status))}, record.Times}
	for _, channel := range record.Analog {
		parts = append(parts, channel.Values)
	}
	for _, channel := range record.Status {
		parts = append(parts, []uint64(channel.States[:(count+63)/64]))
	}
	buffered := bufio.NewWriter(out)
	for _, part := range parts {
		if err := binary.Write(buffered, binary.LittleEndian, part); err != nil {
			return err
		}
	}
	return buffered.Flush()
}
