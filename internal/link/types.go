// Package link is the protocol between a tool and a device, over TCP or a serial line.
//
// The tool asks and the device answers. From the bottom up: frames (frame.go) cross a wire
// (wire.go); a call is a request and its reply, cut into frames that are repeated until answered
// (call.go, responder.go); an operation is a call with a typed body (operations.go, dispatch.go).
// docs/link-protocol.md describes the bytes.
package link

import "time"

// Status is what a device says of itself.
type Status struct {
	// Program is the checksum of the running program, or "" where the device holds none.
	Program string `json:"program"`
	// Name and Source are the Package's Name and the SourceDigest of its Source.
	Name           string    `json:"name"`
	Source         string    `json:"source"`
	Drawing        bool      `json:"drawing"`
	DownloadedAt   time.Time `json:"downloadedAt,omitzero"`
	Library        string    `json:"library"`
	LibraryVersion int       `json:"libraryVersion"`
	// Previous and PreviousName are the checksum and name of the program that a rollback goes back to, if any.
	Previous     string `json:"previous,omitempty"`
	PreviousName string `json:"previousName,omitempty"`
	// Scans counts the scans of the fastest task since the process started.
	Scans int64 `json:"scans"`
	// Overruns counts the scans that began a whole period or more late.
	Overruns int64 `json:"overruns"`
	UptimeMs int64 `json:"uptimeMs"`
	PeriodNs int64 `json:"periodNs"`
	// ScanNs is the mean time that a scan took, over the last second.
	ScanNs int64 `json:"scanNs"`
	// MaxScanNs and MaxLateNs are the longest scan and the latest start since the last reset.
	MaxScanNs int64 `json:"maxScanNs"`
	MaxLateNs int64 `json:"maxLateNs"`
	// Group is the active setting group.
	Group int `json:"group,omitempty"`
	// SiteSettings counts the settings that differ from the project's, in all groups.
	SiteSettings int `json:"siteSettings"`
	// Revision rises with every download and every change of settings, so a tool knows when to read them again.
	Revision int64   `json:"revision"`
	Alarms   []Alarm `json:"alarms"`
	// Mode and Forces are absent from a simulation.
	Mode   string  `json:"mode,omitempty" enum:"normal,test,test-blocked"`
	Forces []Force `json:"forces,omitzero" required:"false"`
}

// Alarm is a fault of the device itself. It stands until a reset.
type Alarm struct {
	Code    string `json:"code"`
	Message string `json:"message"`
}

// The codes of alarms.
const (
	AlarmArithmetic = "arithmetic"
	AlarmStall      = "stall"
	AlarmStorage    = "storage"
)

// Assignment gives a value, as text, to an address, label or setting.
type Assignment struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Reading is the value of a name. Name is as it was asked for, and Value as commands print it.
type Reading struct {
	Name  string `json:"name"`
	Type  string `json:"type"`
	Value string `json:"value"`
}

// Setting is a value that can be changed online. Values are as commands print them; an absent limit is "".
type Setting struct {
	Name    string   `json:"name"`
	Type    string   `json:"type"`
	Label   string   `json:"label,omitempty"`
	Unit    string   `json:"unit,omitempty"`
	Min     string   `json:"min,omitempty"`
	Max     string   `json:"max,omitempty"`
	Step    string   `json:"step,omitempty"`
	Choices []string `json:"choices,omitempty"`
	// Opened says that the designer listed the setting in the project.
	Opened bool `json:"opened,omitempty"`
	// Value is in force; Project is what the program came with; Site says that they differ.
	Value   string `json:"value"`
	Project string `json:"project"`
	Site    bool   `json:"site,omitempty"`
	// Link marks a soft link, which is the same in all groups.
	Link bool `json:"link,omitempty"`
	// Groups holds the value in each group, and is absent where they all have Value.
	Groups []string `json:"groups,omitempty"`
}

// Settings lists the settings of one program.
type Settings struct {
	Program  string    `json:"program"`
	Settings []Setting `json:"settings"`
	// Active is the group in force, and Revision that of Status. A simulation has neither.
	Active   int   `json:"active,omitempty"`
	Revision int64 `json:"revision,omitempty"`
}

// InstallOptions say how a downloaded program takes over.
type InstallOptions struct {
	// Cold starts every block, output and retained cell afresh.
	Cold bool `json:"cold,omitempty"`
	// ProjectSettings gives up the site's settings for the project's.
	ProjectSettings bool `json:"projectSettings,omitempty"`
	// Expect, if set, is the checksum that must be running, or "" for none.
	Expect *string `json:"expect,omitempty" doc:"Refuse unless the program with this checksum is running; empty for none"`
}

// Installed is the device's account of a program that it accepted.
type Installed struct {
	Program     string       `json:"program"`
	Cold        bool         `json:"cold,omitempty"`
	Warnings    []string     `json:"warnings,omitempty"`
	Differences []Difference `json:"differences,omitempty"`
	// Released has a sentence for each force whose cell is gone.
	Released []string `json:"released,omitempty"`
}

// Difference is a site setting that differs from the downloaded project.
type Difference struct {
	Name    string `json:"name"`
	Label   string `json:"label,omitempty"`
	Site    string `json:"site"`
	Project string `json:"project,omitempty"`
	Outcome string `json:"outcome"`
	// Was is, for a setting that is Restored, its value under the program that was left, if it had one.
	Was string `json:"was,omitempty"`
	// Group is absent for the active group.
	Group int `json:"group,omitempty"`
}

// What a download did with a site setting.
const (
	Kept     = "kept"
	Replaced = "replaced" // by the project's value, as asked
	Dropped  = "dropped"  // the new program has no such setting
)

// Step is how far a download has come. The device confirms each of the last three on its own.
type Step string

// The steps of a download, in order.
const (
	Sending  Step = "sending"
	Sent     Step = "sent"     // the device holds the whole package, and its checksum is right
	Accepted Step = "accepted" // the program passed the device's checks and is on its disk
	Running  Step = "running"  // the program has finished a scan
)

// Progress reports a step, with the bytes that the device has confirmed.
type Progress struct {
	Step         Step
	Bytes, Total int
}

// DownloadOptions steer Client.Download.
type DownloadOptions struct {
	InstallOptions
	// Progress, if set, is called on the caller's goroutine.
	Progress func(Progress)
}

// Watched is the device's answer for one name of a watch: its type, or why it cannot be watched.
type Watched struct {
	Type  string `json:"type,omitempty"`
	Error string `json:"error,omitempty"`
}

// Change is the new value of the watched name at Index.
type Change struct {
	Index int    `json:"i"`
	Value string `json:"v"`
	// Pulsed says that the value went and came back since the last poll, if only for one scan.
	Pulsed bool `json:"p,omitempty"`
}

// Sample is what changed since the last poll, all taken after one scan.
type Sample struct {
	Scans   int64    `json:"scans"`
	Changes []Change `json:"changes,omitempty"`
}
