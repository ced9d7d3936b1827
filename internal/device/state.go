package device

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"time"

	"baylogic/internal/link"
	"baylogic/internal/safefile"
)

// The device's folder.
const (
	folderFormat = 1
	stateName    = "state"
	retainedName = "retained"
	eventsName   = "events"
	recordsName  = "records"
	lockName     = "lock"
)

// state is all that tools have changed. It is one file, so a program and its settings change together or not at all.
type state struct {
	Revision     int64     `json:"revision"`
	DownloadedAt time.Time `json:"downloadedAt,omitzero"`
	// Epoch changes with every cold start. Retained cells saved under another are void.
	Epoch string `json:"epoch,omitempty"`
	// Settings holds, as literals by address or pin, the values that differ from the program's own,
	// and Links every soft link that was ever switched.
	Settings map[string]string `json:"settings,omitempty"`
	Links    map[string]string `json:"links,omitempty"`
	// Settings are those of the active group, whose index from 0 is Group. Spare holds those of the others.
	Group int                                   `json:"group,omitempty"`
	Spare [link.SettingGroups]map[string]string `json:"spare,omitzero"`
	// Previous is the program that ran before this one, or nil.
	Previous *earlierProgram `json:"previous,omitempty"`
	// packed is the package as it was downloaded. In the file it follows the line of JSON.
	packed []byte
}

func (d *Device) save(s state) error {
	line, err := json.Marshal(s)
	if err == nil {
		err = d.stateFile.Save(slices.Concat(line, []byte("\n"), s.packed))
	}
	if err == nil {
		return nil
	}
	d.storageAlarm("cannot write the program and settings: " + err.Error())
	if errors.Is(err, safefile.ErrUnsure) {
		// The file has changed, so the running program must follow.
		return nil
	}
	return link.Refuse(link.CodeStorage, "the device cannot write its disk, and nothing was changed: %v", err)
}

// restore readies the stored program for its first scan. It fails rather than run anything but what was acknowledged.
func (d *Device) restore() (*configuration, error) {
	c := new(configuration)
	content, notice, err := d.stateFile.Load()
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case errors.Is(err, safefile.ErrDamaged):
		return nil, fmt.Errorf("%w; restore the folder from a backup, or move both files away and download the program again", err)
	case err != nil:
		return nil, err
	default:
		var line []byte
		line, c.packed, _ = bytes.Cut(content, []byte("\n"))
		if err := json.Unmarshal(line, &c.state); err != nil {
			return nil, fmt.Errorf("%s: %w", d.stateFile.Path, err)
		}
	}
	if notice != "" {
		d.storageAlarm(notice)
	}

	const cure = "start the device with the library that it had before, or on a new folder"
	if c.run, err = d.load(c.packed); err != nil {
		return nil, fmt.Errorf("%s: the stored program cannot run:\n%w\n%s", d.stateFile.Path, err, cure)
	}
	c.run.epoch = c.Epoch
	if err := c.restoreGroups(); err != nil {
		return nil, fmt.Errorf("%s: a stored setting no longer fits: %w; %s", d.stateFile.Path, err, cure)
	}
	return c, d.restoreRetained(c.run)
}
