package devlib

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"baylogic/internal/suggest"
)

// WordBits is the number of bits in a cell of a word area.
const WordBits = 32

// Role says who stands at the other end of an area's cells.
type Role string

// The roles of an area.
const (
	RoleInput   Role = "input"   // fed by the plant, or by a test set
	RoleOutput  Role = "output"  // drives the plant
	RoleStatus  Role = "status"  // written by the device itself
	RoleControl Role = "control" // steers the device's standard functions
	RoleSetting Role = "setting" // given by the parameter list, changed online
	RoleLink    Role = "link"    // switched online
	RoleScratch Role = "scratch" // the program's own
)

// Area is a run of cells in the I/O image, numbered from First.
type Area struct {
	Name  string
	Label string
	Role  Role
	// Type is NoType where a cell takes the type of what is stored in it.
	Type Type
	// Bits marks a word area, whose cells can be addressed by bit too.
	Bits        bool
	First, Size int
	// Length is the size of one cell in bytes.
	Length   int
	Refresh  time.Duration
	Writable bool
	// Retained cells keep their values over a restart.
	Retained bool
	// Latched cells are cleared by the reset command.
	Latched bool
	// FrequencyOf names an area of channels whose measured frequencies these cells show, or is "".
	FrequencyOf string
	// Initial is what each cell holds at a cold start.
	Initial Value
	// Cells holds, by address, the cells that the library describes one by one.
	Cells map[string]Cell
}

// Cell describes one cell or bit.
type Cell struct {
	Label    string
	Type     Type
	Length   int
	Refresh  time.Duration
	Writable bool
}

// Address names a cell, or one bit of it.
type Address struct {
	Area  *Area
	Index int
	// Bit is -1 for the whole cell.
	Bit int
}

func (a Address) String() string {
	cell := a.Area.Name + strconv.Itoa(a.Index)
	if a.Bit < 0 {
		return cell
	}
	return cell + "." + strconv.Itoa(a.Bit)
}

// Whole gives the cell that holds a.
func (a Address) Whole() Address { return Address{a.Area, a.Index, -1} }

// Mask gives the bits of its cell that a covers.
func (a Address) Mask() uint32 {
	if a.Bit < 0 {
		return ^uint32(0)
	}
	return 1 << a.Bit
}

// Overlaps reports whether writing one of the addresses can change the other.
func (a Address) Overlaps(b Address) bool {
	return a.Whole() == b.Whole() && (a.Bit < 0 || b.Bit < 0 || a.Bit == b.Bit)
}

// Type gives the type of what a holds, or NoType where the program decides.
func (a Address) Type() Type { return a.Cell().Type }

// Cell describes a: its own entry in the library, else what its word or its area says.
func (a Address) Cell() Cell {
	area := a.Area
	cell := Cell{Type: area.Type, Length: area.Length, Refresh: area.Refresh, Writable: area.Writable}
	if len(area.Cells) > 0 {
		if own, listed := area.Cells[a.String()]; listed {
			return own
		}
		if word, listed := area.Cells[a.Whole().String()]; listed {
			cell = word
		}
	}
	if a.Bit >= 0 {
		cell.Type, cell.Label = Bool, ""
	}
	return cell
}

// Writable reports whether a program may write a. A word is writable only if all its bits are.
func (a Address) Writable() bool {
	if a.Bit < 0 && a.Area.Bits && len(a.Area.Cells) > 0 {
		for bit := range WordBits {
			if !(Address{a.Area, a.Index, bit}).Writable() {
				return false
			}
		}
	}
	return a.Cell().Writable
}

// ParseAddress reads an address such as BI1.31 or AI0, in any letter case.
func (l *Library) ParseAddress(text string) (Address, error) {
	upper := strings.ToUpper(strings.TrimSpace(text))
	cell, bitText, hasBit := strings.Cut(upper, ".")
	// An area's name never ends in a digit, so this is also the longest name that fits.
	name := strings.TrimRight(cell, "0123456789")
	area := l.areas[name]
	if area == nil {
		return Address{}, l.unknownArea(text, name)
	}
	last := area.First + area.Size - 1
	index, err := strconv.Atoi(cell[len(name):])
	if err != nil || index < area.First || index > last {
		return Address{}, fmt.Errorf("address %s is out of range: %s runs from %[2]s%d to %[2]s%[4]d", suggest.Clip(text), name, area.First, last)
	}
	if !hasBit {
		return Address{area, index, -1}, nil
	}
	if !area.Bits {
		return Address{}, fmt.Errorf("address %s names a bit, but the cells of %s have none: write %s", suggest.Clip(text), name, cell)
	}
	bit, err := strconv.ParseUint(bitText, 10, 8)
	if err != nil || bit >= WordBits {
		return Address{}, fmt.Errorf("address %s is out of range: bits run from 0 to %d", suggest.Clip(text), WordBits-1)
	}
	return Address{area, index, int(bit)}, nil
}

func (l *Library) unknownArea(text, name string) error {
	names := make([]string, len(l.Areas))
	for i, area := range l.Areas {
		names[i] = area.Name
	}
	return fmt.Errorf("unknown area in %q: %s has no area %q%s", suggest.Clip(text), l.Name, suggest.Clip(name), suggest.Hint(name, names))
}

// ParseFirstValue reads the value that a parameter list gives the address. For a cell of no fixed
// type, and for a REAL setting that is given a duration, the value's type becomes the cell's.
func (a Address) ParseFirstValue(text string) (Value, error) {
	if role := a.Area.Role; role != RoleSetting && role != RoleLink && !a.Writable() {
		return Value{}, fmt.Errorf("%s is not writable, so it cannot be given a value", a)
	}
	own := a.Type()
	value, err := ParseLiteral(text)
	if own != NoType && (own != Real || a.Area.Role != RoleSetting || value.Type != Time) {
		value, err = ParseValue(text, own)
	}
	if err != nil {
		return Value{}, fmt.Errorf("%s: %w", a, err)
	}
	return value, nil
}
