package compiler

import (
	"strings"
	"testing"

	"baylogic/diagram"
)

func TestEventsAndTheRecorderBecomeEntriesOfTheParameterList(t *testing.T) {
	project := sketch("a <BI0.0; t TON PT=1s; o >BO0.0; a > t.IN; t.Q > o")
	project.Signals = []diagram.Signal{{Address: "BO0.0", Label: `NONE "1" END`}, {Address: "BI0.0", Label: "TASK"}}
	project.Events = []string{" TON[0].Q", `NONE "1" END`, "TASK"}
	project.Recorder = &diagram.Recorder{Triggers: []string{"bo0.0"}, Channels: []string{"I3P0"}, After: "1.5s"}
	want := `EVENT TON[0].Q EVENT "NONE \"1\" END" EVENT "TASK" TRIGGER bo0.0 RECORD I3P0 RECORD_AFTER 1500ms`
	if code := oneLine(mustCompile(t, project)); !strings.Contains(code, want) {
		t.Errorf("got  %s\nwant %s", code, want)
	}

	project.Events = []string{}
	saved, err := diagram.Parse(project.Marshal())
	if err != nil || len(mustCompile(t, saved).Program.Recording().Events) != 0 {
		t.Errorf("an empty list of events does not outlast saving: %v", err)
	}
	for want, recorder := range map[string]diagram.Recorder{
		"bad_record_time": {Before: "100"},
		"recorder_idle":   {Channels: []string{"I3P0"}},
		"device_refuses":  {Triggers: []string{"BO0.0\nEVENT BI0.0"}},
	} {
		if project.Recorder = &recorder; summarise(t, project) != want {
			t.Errorf("%+v gives %q, want %q", recorder, summarise(t, project), want)
		}
	}
}
