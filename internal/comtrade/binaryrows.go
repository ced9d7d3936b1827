package comtrade

import (
	"io"
	"math"
	"slices"
)

// blockRows is the number of rows that are taken together, a channel at a time: one word of Bits.
const blockRows = 64

func (s *samples) readBinary(data *io.SectionReader, head []byte) error {
	layout, err := s.findLayout(head, data.Size())
	if err != nil {
		return err
	}
	rows, err := s.soundRows(data, layout)
	if err != nil {
		return err
	}
	if err := s.allocate(rows); err != nil {
		return err
	}
	reader, buffer := buffered(data), make([]byte, min(rows, blockRows)*layout.stride)
	for s.count < rows {
		first, block := s.count, buffer[:min(rows-s.count, blockRows)*layout.stride]
		if _, err := io.ReadFull(reader, block); err != nil {
			return err
		}
		for row := range slices.Chunk(block, layout.stride) {
			if layout.bigEndian {
				s.swapBytes(row)
			}
			stamp := float64(little.Uint32(row[4:]))
			if stamp == missingStamp {
				stamp = math.NaN()
			}
			s.beginRow(float64(little.Uint32(row)), stamp)
		}
		s.storeValues(block, layout.stride, first)
		s.storeStates(block, layout.stride, first)
	}
	return nil
}

func (s *samples) swapBytes(row []byte) {
	swap := func(part []byte, width int) {
		for field := range slices.Chunk(part, width) {
			slices.Reverse(field)
		}
	}
	statusAt := rowHeadBytes + len(s.Analog)*s.Format.width()
	swap(row[:rowHeadBytes], 4)
	swap(row[rowHeadBytes:statusAt], s.Format.width())
	swap(row[statusAt:], 2)
}

func (s *samples) storeValues(block []byte, stride, first int) {
	width, floating := s.Format.width(), s.Format == Float32
	for i := range s.Analog {
		channel := &s.Analog[i]
		for row, at := first, rowHeadBytes+width*i; at < len(block); row, at = row+1, at+stride {
			var sample, missing float64
			switch {
			case width == 2:
				sample, missing = float64(int16(little.Uint16(block[at:]))), math.MinInt16
			case floating:
				sample = float64(math.Float32frombits(little.Uint32(block[at:])))
				missing = math.Copysign(math.MaxFloat32, sample)
			default:
				sample, missing = float64(int32(little.Uint32(block[at:]))), math.MinInt32
			}
			if sample == missing {
				sample = math.NaN()
			}
			channel.store(row, sample)
		}
	}
}

// storeStates turns the rows' bytes into the channels' words, eight rows by eight channels at a time.
func (s *samples) storeStates(block []byte, stride, first int) {
	const lowBits, gather = 0x0101010101010101, 0x0102040810204080
	column := rowHeadBytes + s.Format.width()*len(s.Analog)
	for channels := range slices.Chunk(s.Status, 8) {
		var eights [blockRows / 8]uint64
		for row, at := 0, column; at < len(block); row, at = row+1, at+stride {
			eights[row>>3] |= uint64(block[at]) << (8 * (row & 7))
		}
		for bit := range channels {
			var word uint64
			for i, eight := range eights {
				// The product brings the low bits of all eight bytes together in the highest.
				word |= (eight >> bit & lowBits) * gather >> 56 << (8 * i)
			}
			channels[bit].States[first/blockRows] = word
		}
		column++
	}
}
