package vm

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"baylogic/devlib"
	"baylogic/internal/suggest"
)

// The limits of what a program asks a device to log and record.
const (
	mostEvents         = 4096
	mostTriggers       = 64
	mostAnalogTracks   = 64
	mostBinaryTracks   = 256
	longestRecord      = 10 * time.Second
	defaultRecordLead  = 100 * time.Millisecond
	defaultRecordTrail = 400 * time.Millisecond
)

// recordingPart is what a program holds of events and records.
type recordingPart struct {
	recordingEntries []recordingEntry
	recording        Recording
	defaultEvents    bool
}

// recordingEntry is an entry of the parameter list about events or records: a keyword and one word.
type recordingEntry struct {
	keyword string
	word    token
}

func isRecordingKeyword(t token) bool {
	return slices.ContainsFunc([]string{"EVENT", "TRIGGER", "RECORD", "RECORD_BEFORE", "RECORD_AFTER"}, t.is)
}

func (r *reader) readRecordingEntry(keyword token) {
	if r.ahead.atEnd() || r.ahead.is("TASK") {
		r.fail(keyword.line, "%s has nothing after it", strings.ToUpper(keyword.text))
		return
	}
	r.program.recordingEntries = append(r.program.recordingEntries, recordingEntry{strings.ToUpper(keyword.text), r.next()})
}

// recordingPlan is a Recording in the making.
type recordingPlan struct {
	Recording
	program      *Program
	given        map[string]bool
	noEvents     bool
	analog, bits int
}

// checkRecording runs on the lowered program, in which every name has its slot.
func (p *Program) checkRecording() Findings {
	var r reader
	plan := recordingPlan{program: p, given: map[string]bool{}}
	plan.Before, plan.After = defaultRecordLead, defaultRecordTrail
	timeLine := 0
	for _, entry := range p.recordingEntries {
		if r.stopped {
			break
		}
		if err := plan.add(entry); err != nil {
			r.fail(entry.word.line, "%s %s: %v", entry.keyword, suggest.Clip(entry.word.text), err)
		}
		if strings.HasPrefix(entry.keyword, "RECORD_") {
			timeLine = entry.word.line
		}
	}
	if total := plan.Before + plan.After; total > longestRecord {
		r.fail(timeLine, "the times before and after a trigger come to %s, and a record may take %v", devlib.TimeValue(total), longestRecord)
	}
	p.recording, p.defaultEvents = plan.Recording, len(plan.Events) == 0 && !plan.noEvents
	return r.faults
}

func (p *recordingPlan) add(entry recordingEntry) (err error) {
	switch word := entry.word; {
	case entry.keyword == "RECORD_BEFORE":
		p.Before, err = p.recordTime(entry)
	case entry.keyword == "RECORD_AFTER":
		p.After, err = p.recordTime(entry)
	case entry.keyword == "RECORD":
		err = p.addTrack(word.text)
	case entry.keyword == "TRIGGER":
		err = p.addSignal(&p.Triggers, entry, mostTriggers, devlib.Bool)
	case word.is("NONE"):
		p.noEvents = true
	default:
		err = p.addSignal(&p.Events, entry, mostEvents, devlib.Bool, devlib.Int)
	}
	if err == nil && p.noEvents && len(p.Events) > 0 && entry.keyword == "EVENT" {
		return errors.New("EVENT NONE cannot stand beside another EVENT")
	}
	return err
}

func (p *recordingPlan) once(keyword, name string) error {
	if p.given[keyword+" "+name] {
		return fmt.Errorf("%s is given twice", name)
	}
	p.given[keyword+" "+name] = true
	return nil
}

func (p *recordingPlan) recordTime(entry recordingEntry) (time.Duration, error) {
	value, err := devlib.ParseValue(entry.word.text, devlib.Time)
	if err != nil {
		return 0, err
	}
	if value.Duration() < 0 || value.Duration() > longestRecord {
		return 0, fmt.Errorf("the time must be from 0ms to %v", longestRecord)
	}
	return value.Duration(), p.once(entry.keyword, "the time")
}

func (p *recordingPlan) addSignal(list *[]Ref, entry recordingEntry, most int, types ...devlib.Type) error {
	ref, err := findEntry(entry.word.text, p.program.Lookup)
	switch {
	case err != nil:
		return err
	case !slices.Contains(types, ref.Type):
		return fmt.Errorf("it is %s, and a BOOL is needed: compare it with a limit, and name the result", ref.Type)
	case len(*list) == most:
		return fmt.Errorf("a program may have %d of these", most)
	}
	*list = append(*list, ref)
	return p.once(entry.keyword, plainName(ref))
}

func (p *recordingPlan) addTrack(word string) error {
	var name string
	if channel, err := findEntry(word, p.program.Channel); err == nil {
		name, p.Channels, p.analog = channel.Name, append(p.Channels, channel), p.analog+channel.Phases
	} else {
		ref, err := findEntry(word, p.program.Lookup)
		switch {
		case err != nil:
			return err
		case ref.Type == devlib.Bool:
			p.bits++
		case ref.Type == devlib.Int || ref.Type == devlib.Real:
			p.analog++
		default:
			return fmt.Errorf("it is %s, and a record takes analog channels, BOOL, INT and REAL", ref.Type)
		}
		name, p.Values = plainName(ref), append(p.Values, ref)
	}
	if p.analog > mostAnalogTracks || p.bits > mostBinaryTracks {
		return fmt.Errorf("a record takes %d analog and %d binary channels", mostAnalogTracks, mostBinaryTracks)
	}
	return p.once("RECORD", name)
}

// findEntry takes a bare word as an address or a pin before it tries labels, and quoted text the other way round.
func findEntry[T any](word string, find func(string) (T, error)) (found T, err error) {
	if strings.HasPrefix(word, `"`) {
		if word, err = strconv.Unquote(word); err != nil {
			return found, errors.New("the text in double quotes is not closed, or has a bad escape")
		}
	} else if found, err = find("%" + word); err == nil {
		return found, nil
	}
	if found, err = find(word); err != nil {
		return found, err
	}
	if ref, isRef := any(found).(Ref); isRef && strings.Contains(ref.Name, "#") {
		return found, errors.New("a statement's number changes with the code: store its value in a cell, and name that")
	}
	return found, nil
}
