// Package device runs a program in real time and keeps it, with its settings, on disk.
//
// One goroutine, the scanner, owns the running machine. It waits for nothing but the clock and a
// test set that holds it, and allocates nothing. Everything else prepares its work aside and passes it in as a job, which
// the scanner runs between two scans.
package device

import (
	"errors"
	"fmt"
	"log/slog"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gofrs/flock"

	"baylogic/devlib"
	"baylogic/internal/link"
	"baylogic/internal/safefile"
	"baylogic/internal/scanclock"
)

// Config describes a device. Only Folder is needed.
type Config struct {
	Folder  string
	Library *devlib.Library
	Clock   scanclock.Clock
	Log     *slog.Logger
	// SystemTime is time.Now, unless a test sets the clock.
	SystemTime func() time.Time
}

// Device is a running device. It is the far end of a link.
type Device struct {
	library *devlib.Library
	log     *slog.Logger
	lock    *flock.Flock
	scanner *scanner
	alarms  alarms

	calendar   calendar
	systemTime func() time.Time
	journal    journal
	recorder   recorder
	shelf      shelf

	// changing is held from reading the state until its successor is stored and in force.
	changing  turn
	stateFile safefile.File
	current   atomic.Pointer[configuration]

	test     atomic.Pointer[testState]
	retainer retainer
	watching sync.Mutex // guards the writing of every run's list of watches

	closing    chan struct{}
	background sync.WaitGroup
}

var _ link.Device = (*Device)(nil)

// configuration is a stored state with the run that puts it into effect. It is replaced, never changed.
type configuration struct {
	state
	run *run
}

// turn is a lock that may be held while waiting for a scan. Unlike a mutex, it lets virtual time pass.
type turn chan struct{}

func (t turn) take() { t <- struct{}{} }
func (t turn) give() { <-t }

// Open takes the folder for itself, loads what is stored there and starts scanning.
func Open(config Config) (*Device, error) {
	var err error
	if config.Library == nil {
		if config.Library, err = devlib.Builtin(devlib.DefaultName); err != nil {
			return nil, err
		}
	}
	if config.Clock == nil {
		config.Clock = scanclock.System()
	}
	if config.Log == nil {
		config.Log = slog.New(slog.DiscardHandler)
	}
	if config.SystemTime == nil {
		config.SystemTime = time.Now
	}
	boot := randomName()
	d := &Device{
		systemTime: config.SystemTime, calendar: newCalendar(config.SystemTime(), config.Clock.Now()),
		journal:  journal{boot: boot, turn: make(turn, 1), file: eventFile{path: filepath.Join(config.Folder, eventsName)}},
		recorder: recorder{turn: make(turn, 1)},
		shelf:    shelf{boot: boot, turn: make(turn, 1), folder: filepath.Join(config.Folder, recordsName)},
		library:  config.Library, log: config.Log, changing: make(turn, 1), closing: make(chan struct{}),
		stateFile: safefile.File{Path: filepath.Join(config.Folder, stateName), Format: folderFormat},
		retainer: retainer{
			file: safefile.File{Path: filepath.Join(config.Folder, retainedName), Format: folderFormat},
			turn: make(turn, 1),
		},
	}
	if d.lock, err = lockFolder(config.Folder); err != nil {
		return nil, err
	}
	restored, err := d.restore()
	if err == nil {
		err = d.openJournal()
	}
	if err != nil {
		d.lock.Close()
		return nil, err
	}
	if r := restored.run; r.checksum != "" {
		d.log.Info("restored", "name", r.name, "program", r.checksum, "siteSettings", len(restored.Settings))
	}
	d.current.Store(restored)
	d.openShelf()
	d.recorder.tape, d.recorder.name = restored.run.tape, restored.run.name
	d.scanner = newScanner(config.Clock, config.Library, restored.run)
	d.scanner.events.log(eventEntry{at: time.Duration(d.scanner.events.scanned.Load()), notes: []link.Event{
		{Kind: link.EventStart, Text: "the device started with " + restored.run.describe()},
	}})
	go d.scanner.loop()
	d.flushEvents()
	d.background.Go(d.keepJournal)
	d.background.Go(d.keepRecording)
	d.background.Go(d.keepRetaining)
	return d, nil
}

func lockFolder(folder string) (*flock.Flock, error) {
	if err := safefile.MakeFolder(folder); err != nil {
		return nil, fmt.Errorf("cannot make the device's folder: %w", err)
	}
	lock := flock.New(filepath.Join(folder, lockName))
	locked, err := lock.TryLock()
	if err != nil {
		return nil, fmt.Errorf("cannot use the device's folder: %w", err)
	}
	if !locked {
		return nil, fmt.Errorf("%s: another device is running on this folder; stop it, or give this one a folder of its own", folder)
	}
	return lock, nil
}

// Close lets a change in progress finish, stops scanning and saves the retained cells, events and records. Call it once.
func (d *Device) Close() error {
	d.changing.take()
	defer d.changing.give()
	close(d.closing)
	d.background.Wait()
	d.scanner.stop()
	defer d.lock.Close()
	d.changeTape(nil, "", "a stop of the device")
	return errors.Join(d.retainLast(), d.closeJournal())
}

var errStopping = link.Refuse(link.CodeStopping, "the device is shutting down")

// beginChange takes the turn to change the state. The caller gives it back, unless there is an error.
func (d *Device) beginChange() (*configuration, error) {
	d.changing.take()
	select {
	case <-d.closing:
		d.changing.give()
		return nil, errStopping
	default:
		return d.current.Load(), nil
	}
}

// resolve is the device's Resolver: it knows its own library, and no other version of it.
func (d *Device) resolve(name string) (*devlib.Library, error) {
	if !d.library.Matches(name) {
		return nil, fmt.Errorf("the program is for the library %.60q, and this device has %s", name, d.library.Reference())
	}
	return d.library, nil
}
