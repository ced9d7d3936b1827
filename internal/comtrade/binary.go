package comtrade

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math"
)

const (
	rowHeadBytes = 8
	missingStamp = math.MaxUint32
)

var little = binary.LittleEndian

func (f Format) width() int {
	if f == Binary32 || f == Float32 {
		return 4
	}
	return 2
}

func (r *Record) rowSize(format Format) int {
	return rowHeadBytes + len(r.Analog)*format.width() + 2*((len(r.Status)+15)/16)
}

// countsUp says whether the first rows, at this distance from each other, have sample numbers in sequence.
func countsUp(head []byte, stride int, order binary.ByteOrder) bool {
	steps, good := min(len(head)/stride-1, 8), 0
	for i := range steps {
		if order.Uint32(head[(i+1)*stride:])-order.Uint32(head[i*stride:]) == 1 {
			good++
		}
	}
	return good > 0 && good*4 >= steps*3
}

// findStride gives the size of a row as the sample numbers show it, or 0.
func findStride(head []byte, expected int) int {
	if countsUp(head, expected, little) {
		return expected
	}
	for stride := rowHeadBytes - 2; stride <= 4*expected+256 && 3*stride <= len(head); stride++ {
		if countsUp(head, stride, little) {
			return stride
		}
	}
	return 0
}

// binaryLayout is how the rows really lie. Rows read at a wrong size would give plausible nonsense.
type binaryLayout struct {
	stride              int
	numbered, bigEndian bool
}

func (s *samples) findLayout(head []byte, size int64) (binaryLayout, error) {
	declared := s.rowSize(s.Format)
	stride := findStride(head, declared)
	layout := binaryLayout{stride: stride, numbered: stride > 0}
	statusBytes := stride - rowHeadBytes - len(s.Analog)*s.Format.width()
	switch {
	case s.Format != Binary && stride == s.rowSize(Binary) && (stride != declared || s.Format.width() == 2):
		s.warnf("the data has the rows of BINARY, though the configuration does not say so: it is read as BINARY")
		s.Format = Binary
	case s.Format == "" || s.Format == ASCII:
		return layout, fmt.Errorf("the data is not text, and the configuration names none of %s, %s and %s", Binary, Binary32, Float32)
	case stride == declared:
	case stride == 0:
		layout.stride, layout.bigEndian = declared, countsUp(head, declared, binary.BigEndian)
		if layout.numbered = layout.bigEndian; layout.bigEndian {
			s.warnf("the data has its high bytes first, and is read so")
		} else if len(head) >= 3*declared {
			if size%int64(declared) != 0 && size/int64(declared) != int64(s.declared) {
				return layout, fmt.Errorf("the data does not fit its configuration: %s make rows of %d bytes, and neither the size nor the sample numbers agree", s.channelCounts(), declared)
			}
			s.warnf("the sample numbers do not count up: check that the data belongs to this configuration")
		}
	case statusBytes == (len(s.Status)+7)/8, statusBytes == 2*(len(s.Status)/16+1), statusBytes == 4*((len(s.Status)+31)/32):
		s.warnf("rows have %d bytes and not %d: the difference is taken to be in the status words", stride, declared)
	default:
		return layout, fmt.Errorf("the data does not fit its configuration: its rows have %d bytes, and %s in %s make %d", stride, s.channelCounts(), s.Format, declared)
	}
	return layout, nil
}

func buffered(data *io.SectionReader) *bufio.Reader {
	return bufio.NewReaderSize(io.NewSectionReader(data, 0, data.Size()), int(min(data.Size(), 64<<10)))
}

func isPadding(data []byte) bool {
	return len(bytes.Trim(data, "\x00\x1a\r\n ")) == 0 || len(bytes.Trim(data, "\xff")) == 0
}

// soundRows counts the rows before any padding, and before the place where lost or added bytes put the rest out of step.
func (s *samples) soundRows(data *io.SectionReader, layout binaryLayout) (int, error) {
	const strayRowsInARow, trailerWarning = 4, "what follows row %d is no sample, and is left out"
	var order binary.ByteOrder = little
	if layout.bigEndian {
		order = binary.BigEndian
	}
	reader, row := buffered(data), make([]byte, layout.stride)
	rows := int(data.Size() / int64(layout.stride))
	var previous, lastInStep uint32
	filled, inStep := 0, 0
	for i := range rows {
		if _, err := io.ReadFull(reader, row); err != nil {
			return 0, err
		}
		number := order.Uint32(row)
		switch {
		case i > 0 && isPadding(row) && (layout.numbered && number != previous+1 || row[0] != 0 || i >= s.declared):
			continue
		case i == 0, !layout.numbered, number == previous+1, number == lastInStep:
			inStep, lastInStep = i, number
		case filled-inStep > strayRowsInARow && inStep+1 == s.declared:
			s.warnf(trailerWarning, s.declared)
			return s.declared, nil
		case filled-inStep > strayRowsInARow:
			s.warnf("the data is damaged from row %d on, where the rows go out of step: the rest is left out", inStep+1)
			return inStep, nil
		}
		filled, previous = i+1, number
	}
	tail, _ := io.ReadAll(reader)
	if filled > inStep+1 && (inStep+1 == s.declared || !isPadding(tail)) {
		filled = inStep + 1
		s.warnf(trailerWarning, filled)
	} else if !isPadding(tail) {
		s.warnf("the data ends with %d bytes that are no whole row, and are left out", len(tail))
	}
	return filled, nil
}
