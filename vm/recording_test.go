package vm

import (
	"fmt"
	"strings"
	"testing"

	"baylogic/devlib"
)

const recordedLogic = " TASK fast BI0.1 VBI0.0 AND(2) 1s TON[0] =BO1.2 END I3P1 FALSE TRUE PTOC[0] =I0.0 END AI0 =AO0 END"

func recorded(library, entries string) (*Program, error) {
	return Load("LIBRARY "+library+" PARAMETERS PTOC[0].StrVal = 5.0 "+entries+recordedLogic, devlib.Builtin)
}

func TestRecordingTakesWhatIsChosenAndDefaultsForTheRest(t *testing.T) {
	for _, c := range []struct{ entries, want string }{
		{"", "BI0.1 BO1.2 ALM0.0 |  | I3P1 BI0.1 BO1.2 ALM0.0 | 100ms 400ms"},
		{"EVENT none TRIGGER ptoc[0].op RECORD_AFTER 2s", " | PTOC[0].Op | I3P1 PTOC[0].Op | 100ms 2s"},
		{`EVENT "Trip 1" event BI0 TRIGGER BO1.2 SIGNAL BO1.2 "Trip 1"`, "BO1.2 BI0 | BO1.2 | I3P1 BO1.2 | 100ms 400ms"},
		{"EVENT TON[0].Q RECORD U1P0 RECORD I3P1.Max RECORD_BEFORE 0ms", "TON[0].Q |  | U1P0 I3P1.Max | 0s 400ms"},
		{`SIGNAL BI0.1 "BO1.2" EVENT BO1.2 EVENT "BO1.2" RECORD AI0`, "%BO1.2 BI0.1 |  | AI0 | 100ms 400ms"},
	} {
		program, err := recorded("generic-ied", c.entries)
		if err != nil {
			t.Fatalf("%s: %v", c.entries, err)
		}
		names := func(list []string, refs []Ref) string {
			for _, ref := range refs {
				if live, _ := program.Lookup(ref.Name); live != ref {
					t.Errorf("%s: %+v is not where the machine keeps it", c.entries, ref)
				}
				list = append(list, ref.Name)
			}
			return strings.Join(list, " ")
		}
		r := program.Recording()
		var channels []string
		for _, channel := range r.Channels {
			channels = append(channels, channel.Name)
		}
		if got := fmt.Sprintf("%s | %s | %s | %v %v", names(nil, r.Events), names(nil, r.Triggers), names(channels, r.Values), r.Before, r.After); got != c.want {
			t.Errorf("%s\ngot  %s\nwant %s", c.entries, got, c.want)
		}
	}
}

func TestTheStandardFunctionsMakeEventsByDefault(t *testing.T) {
	program, err := recorded("feeder-relay", "")
	if err != nil {
		t.Fatal(err)
	}
	events := fmt.Sprint(program.Recording().Events)
	for _, name := range []string{"ST0.0", "OP0.0", "BO1.2"} {
		if !strings.Contains(events, "{"+name+" ") {
			t.Errorf("%s is not among %s", name, events)
		}
	}
}

func TestABadRecordingEntryIsRefusedWithItsCause(t *testing.T) {
	var tooMany string
	for i := range mostAnalogTracks {
		tooMany += fmt.Sprintf("RECORD AI%d ", i)
	}
	for entries, want := range map[string]string{
		"EVENT TON[1].Q":                    "has no TON[1]",
		"EVENT AI0":                         "it is REAL",
		"TRIGGER BI0":                       "it is INT",
		"EVENT #0":                          "statement's number",
		`EVENT "#0"`:                        "statement's number",
		`EVENT "Tripp" SIGNAL BO1.2 "Trip"`: "Trip",
		"EVENT BO1.2 EVENT bo1.2":           "BO1.2 is given twice",
		"EVENT NONE EVENT BO1.2":            "cannot stand beside",
		"RECORD TON[0].ET":                  "it is TIME",
		"RECORD_BEFORE -1ms":                "from 0ms",
		"RECORD_BEFORE 6s RECORD_AFTER 5s":  "come to 11000ms",
		"RECORD_AFTER 1s RECORD_AFTER 2s":   "twice",
		"TRIGGER":                           "nothing after it",
		tooMany + "RECORD I1P0":             "64 analog",
	} {
		if _, err := recorded("generic-ied", entries); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %q", entries, err, want)
		}
	}
}
