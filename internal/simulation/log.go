package simulation

import (
	"math/bits"
	"strconv"
	"strings"
	"time"

	"baylogic/devlib"
	"baylogic/vm"
)

const logLength = 100

// LogEntry is a change of a binary output or of the device's status, or the beginning of a state.
type LogEntry struct {
	Number int64   `json:"number" doc:"Counts from 1 at a restart"`
	TimeMs float64 `json:"timeMs"`
	Name   string  `json:"name" doc:"An address; empty where a state begins"`
	Label  string  `json:"label"`
	On     bool    `json:"on"`
}

// outputLog keeps the latest changes. It compares whole words, so a quiet scan costs little.
type outputLog struct {
	program *vm.Program
	words   []vm.Ref
	seen    []uint32
	ring    [logLength]logged
	count   int64
	// version rises with every change of the entries.
	version int64
}

// logged is worded only when it is read: a fast simulation may log millions a second.
type logged struct {
	at        time.Duration
	word, bit int
	on        bool
	state     string
}

// stateBegins stands for the word of an entry that is no change of an output.
const stateBegins = -1

// bind keeps the entries and the values seen, which are valid for any program of one library.
func (l *outputLog) bind(program *vm.Program) {
	l.program, l.words = program, nil
	l.version++
	for _, area := range program.Library().Areas {
		for i := 0; area.Bits && (area.Role == devlib.RoleOutput || area.Role == devlib.RoleStatus) && i < area.Size; i++ {
			if ref, err := program.Lookup("%" + devlib.Address{Area: area, Index: area.First + i, Bit: -1}.String()); err == nil {
				l.words = append(l.words, ref)
			}
		}
	}
}

func (l *outputLog) restart(machine *vm.Machine) {
	l.count, l.seen = 0, make([]uint32, len(l.words))
	l.version++
	for i := range l.words {
		l.seen[i] = uint32(machine.Get(l.words[i]).Bits)
	}
}

func (l *outputLog) compare(machine *vm.Machine, now time.Duration) {
	for i := range l.words {
		word := uint32(machine.Get(l.words[i]).Bits)
		for changed := word ^ l.seen[i]; changed != 0; changed &= changed - 1 {
			bit := bits.TrailingZeros32(changed)
			l.add(logged{at: now, word: i, bit: bit, on: word>>bit&1 != 0})
		}
		l.seen[i] = word
	}
}

func (l *outputLog) add(entry logged) {
	l.ring[l.count%logLength] = entry
	l.count++
	l.version++
}

// entries gives the log, oldest first.
func (l *outputLog) entries() []LogEntry {
	entries := []LogEntry{}
	for n := max(0, l.count-logLength); n < l.count; n++ {
		kept := l.ring[n%logLength]
		entry := LogEntry{Number: n + 1, TimeMs: milliseconds(kept.at), Label: kept.state, On: kept.on}
		if kept.word != stateBegins {
			entry.Name = strings.TrimPrefix(l.words[kept.word].Name, "%") + "." + strconv.Itoa(kept.bit)
			entry.Label = l.program.Label(entry.Name)
		}
		entries = append(entries, entry)
	}
	return entries
}

func milliseconds(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }
