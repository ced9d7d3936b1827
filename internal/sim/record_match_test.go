package sim

import (
	"fmt"
	"strings"
	"testing"

	"baylogic/internal/comtrade"
)

// matched gives the names that are proposed for a program which reads the inputs, each with a label after "=".
func matched(t *testing.T, record *comtrade.Record, inputs string) string {
	t.Helper()
	var labels, equations string
	for i, input := range strings.Split(inputs, "|") {
		address, label, _ := strings.Cut(input, "=")
		if label != "" {
			labels += fmt.Sprintf("SIGNAL %s %q\n", address, label)
		}
		if address[0] == 'I' || address[0] == 'U' {
			labels += fmt.Sprintf("PTOC[%d].StrVal = 1.0\n", i)
			address += fmt.Sprintf(" DFLT DFLT PTOC[%d]", i)
		}
		equations += fmt.Sprintf("%s =VAR%d END\n", address, i)
	}
	program := loadProgram(t, "PARAMETERS\n"+labels+"TASK fast\n"+equations)
	mappings := MatchRecord(record, program)
	playback, err := NewPlayback(record, program, mappings)
	if err != nil {
		t.Fatal(err)
	}
	var found []string
	for _, mapping := range mappings {
		analog := !strings.HasPrefix(mapping.Input, "BI")
		names, _ := channelNames(record, analog)
		for i, channel := range mapping.Channels {
			index, _ := playback.find(channel, analog)
			mapping.Channels[i] = names[index]
		}
		found = append(found, mapping.Input+"="+strings.Join(mapping.Channels, ","))
	}
	return strings.Join(found, "|")
}

func TestMatching(t *testing.T) {
	for _, c := range []struct{ analog, status, inputs, want string }{
		{"Ua~V|Ub~V|Uc~V|Ic~A|Ia~A|Ib~A|3I0~A", "", "I3P0|U3P0|I1P0|U1P0", "U3P0=Ua,Ub,Uc|I3P0=Ia,Ib,Ic|I1P0=3I0"},
		{"A相电流|B相电流|C相电流|零序电流", "", "I3P0|I1P0|U3P0", "I3P0=A相电流,B相电流,C相电流|I1P0=零序电流"},
		{"Ток фазы А~кА|Ток фазы В~кА|Ток фазы С~кА|Uа~В|Uб~В|Uв~В", "", "I3P0|U3P0", "U3P0=Uа,Uб,Uв|I3P0=Ток фазы А,Ток фазы В,Ток фазы С"},
		{"first~A~L1|second~A~L2|third~A~L3", "", "I3P0", "I3P0=first,second,third"},
		{"Ia1~A|Ia2~A|Ia3~A", "", "I3P0", ""},
		{"IA RMS~A|IB RMS~A|IC RMS~A|IL1~A|IL2~A|IL3~A", "", "I3P0", "I3P0=IL1,IL2,IL3"},
		{"高压侧Ia~A|高压侧Ib~A|高压侧Ic~A|低压侧Ia~A|低压侧Ib~A|低压侧Ic~A", "", "I3P0=LV current|I3P1", "I3P0=低压侧Ia,低压侧Ib,低压侧Ic|I3P1=高压侧Ia,高压侧Ib,高压侧Ic"},
		{"I3P1.A~A|I3P1.B~A|I3P1.C~A|I3P0.A~A|I3P0.B~A|I3P0.C~A", "BI1.0|BI0.1", "I3P0|BI0.1", "I3P0=I3P0.A,I3P0.B,I3P0.C|BI0.1=BI0.1"},
		{"Oil temperature~°C", "断路器分位|断路器合位|Пуск АПВ", "BI0.0=CB closed|BI0.1=52b|BI0.2=Reclose start|AI0=oil temperature", "BI0.0=断路器合位|BI0.1=断路器分位|BI0.2=Пуск АПВ|AI0=Oil temperature"},
		{"", "Trip blocked|Start A|Start B|2|1", "BI0.0=Trip|BI0.1=Start|BI0.2|BI0.3=1", "BI0.3=1"},
	} {
		record := &comtrade.Record{}
		record.SetRate(1000, 2)
		for channel := range strings.FieldsFuncSeq(c.analog, func(r rune) bool { return r == '|' }) {
			fields := strings.Split(channel+"~~", "~")
			record.Analog = append(record.Analog, comtrade.Analog{Name: fields[0], Unit: fields[1], Phase: fields[2], Values: []float32{0, 0}})
		}
		for name := range strings.SplitSeq(c.status, "|") {
			record.Status = append(record.Status, comtrade.Status{Name: name, States: comtrade.NewBits(2)})
		}
		if got := matched(t, record, c.inputs); got != c.want {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
}

func TestMatchingRealRecords(t *testing.T) {
	for file, want := range map[string]string{
		"ge850_1999_binary_norate.cfg":        "U3P0=J2 -VA,J2 -VB,J2 -VC|I3P0=J1 -IA,J1 -IB,J1 -IC",
		"keating_1999_ascii_notimestamps.cfg": "U3P0=U1,U2,U3|I3P0=I1,I2,I3",
		"psl603_1999_ascii_gbk.cfg":           "U3P0=5-Ua,6-Ub,7-Uc|I3P0=1-Ia,2-Ib,3-Ic",
		"sel311l_1991_ascii.cfg":              "U3P0=VA(kV),VB(kV),VC(kV)|I3P0=IA,IB,IC",
		"sirius_1991_ascii_cp866.cfg":         "I3P0=Ia,Iв,Ic",
		"oita_2013_float32.cfg":               "U3P0=HV Bus VR,HV Bus VS,HV Bus VT|I3P0=LV IR,LV IS,LV IT",
		"strathmore_2001_binary.cfg":          "U3P0=LINE ULA,LINE ULB,LINE ULC|I3P0=LINE SUM ILA,LINE SUM ILB,LINE SUM ILC",
		"xtz_1999_binary_4rates_gbk.cfg":      "U3P0=220kV母线I_Ua,220kV母线I_Ub,220kV母线I_Uc|I3P0=220kVxgx_214开关_Ia,220kVxgx_214开关_Ib,220kVxgx_214开关_Ic",
	} {
		if got := matched(t, sampleRecord(t, file), "I3P0|U3P0"); got != want {
			t.Errorf("%s: got %s", file, got)
		}
	}
}
