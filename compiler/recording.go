package compiler

import (
	"regexp"
	"strconv"
	"strings"

	"baylogic/devlib"
)

// bareName matches addresses and pins. Each has a digit, and no keyword has.
var bareName = regexp.MustCompile(`^[A-Za-z][\w.]*(\d[\w.]*|\[\d+\]\.\w+)$`)

// declareRecording leaves the names to the verifier, which alone knows all that a program offers.
func (c *compilation) declareRecording() {
	if events := c.project.Events; events != nil && len(events) == 0 {
		c.declare(wholeProject, "EVENT", "NONE")
	}
	c.declareNames("EVENT", c.project.Events)
	recorder := c.project.Recorder
	if recorder == nil {
		return
	}
	if len(recorder.Triggers) == 0 && len(recorder.Channels) > 0 {
		c.warn(wholeProject, "recorder_idle")
	}
	c.declareNames("TRIGGER", recorder.Triggers)
	c.declareNames("RECORD", recorder.Channels)
	c.declareRecordTime("before", recorder.Before)
	c.declareRecordTime("after", recorder.After)
}

func (c *compilation) declareNames(keyword string, names []string) {
	for _, name := range names {
		if name = strings.TrimSpace(name); !bareName.MatchString(name) {
			name = strconv.Quote(name)
		}
		c.declare(wholeProject, keyword, name)
	}
}

func (c *compilation) declareRecordTime(side, text string) {
	if strings.TrimSpace(text) == "" {
		return
	}
	value, err := devlib.ParseValue(text, devlib.Time)
	if err != nil {
		c.fail(wholeProject, "bad_record_time", "side", side, "cause", err.Error())
		return
	}
	c.declare(wholeProject, "RECORD_"+strings.ToUpper(side), value.Literal())
}
