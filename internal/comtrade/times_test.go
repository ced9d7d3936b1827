package comtrade

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

func TestTimeAxes(t *testing.T) {
	even := func(step float64) func(int) float64 { return func(i int) float64 { return step * float64(i) } }
	// bent is in µs, with steps of 1000 up to a sample and of 2000 from there.
	bent := func(at int) func(int) float64 { return func(i int) float64 { return 1000 * float64(i+max(i-at, 0)) } }
	changed := func(change func(i int, stamp float64) float64) func(int) float64 {
		return func(i int) float64 { return change(i, 1000*float64(i)) }
	}
	jump := func(by float64) func(int) float64 {
		return changed(func(i int, stamp float64) float64 { return stamp + by*float64(i/50) })
	}
	only := func(at int, value float64) func(int) float64 {
		return changed(func(i int, stamp float64) float64 { return map[bool]float64{true: value, false: stamp}[i == at] })
	}
	wrapping := func(at float64) func(int) float64 {
		return changed(func(_ int, stamp float64) float64 { return math.Mod(at-20000+stamp, at) })
	}
	const byRate, byStamps = "1\n1000,100", "0\n0,100"
	for name, c := range map[string]struct {
		rates        string
		stamps, want func(int) float64
		gaps         []int
		warning      string
	}{
		"two rates":                  {"2\n1000,50\n500,100", bent(50), bent(50), nil, ""},
		"the next rate steps first":  {"2\n1000,50\n500,100", bent(49), bent(49), nil, ""},
		"two rates, no stamps":       {"2\n1000,50\n500,100", even(0), bent(50), nil, ""},
		"rates count their own":      {"2\n1000,50\n500,50", bent(50), bent(50), nil, "count their own"},
		"stamps in ms":               {byRate, even(1), even(1000), nil, "0.001 times"},
		"stamps a little fast":       {byRate, even(1200), even(1000), nil, "1.2 times"},
		"coarse stamps":              {"1\n960,100", func(i int) float64 { return 1000 * math.Floor(float64(i)/0.96) }, even(1e6 / 960), nil, ""},
		"coarser than the rate":      {"1\n4000,100", func(i int) float64 { return float64(i / 4 * 1000) }, even(250), nil, ""},
		"one sample lost":            {byRate, jump(1000), even(1000), []int{50}, "not continuous"},
		"a step back":                {byRate, jump(-20000), even(1000), []int{50}, "not continuous"},
		"one bad stamp":              {byRate, only(30, 7), even(1000), nil, ""},
		"wrap at 16 bits":            {byRate, wrapping(1 << 16), even(1000), nil, ""},
		"stamps wrap at 16 bits":     {byStamps, wrapping(1 << 16), even(1000), nil, ""},
		"stamps wrap at 32 bits":     {byStamps, wrapping(1 << 32), even(1000), nil, ""},
		"stamps wrap each second":    {byStamps, wrapping(1e6), even(1000), nil, ""},
		"stamps pause":               {byStamps, jump(1e6), jump(1e6), []int{50}, "not continuous"},
		"stamps begin again":         {byStamps, jump(-50000), even(1000), []int{50}, "not continuous"},
		"a stamp is missing":         {byStamps, only(30, missingStamp), even(1000), nil, "spread evenly"},
		"the first stamp is missing": {byStamps, only(0, missingStamp), even(1000), nil, ""},
		"a stamp is wild":            {byStamps, only(30, 9e8), even(1000), nil, "spread evenly"},
		"stamps repeat":              {byStamps, func(i int) float64 { return float64(i / 4 * 1000) }, even(250), nil, "spread evenly"},
		"no stamps, but a rate":      {"0\n500,100", even(0), even(2000), nil, "its rate is used"},
		"neither":                    {byStamps, even(0), even(1000), nil, "cannot be replayed"},
	} {
		t.Run(name, func(t *testing.T) {
			data := textData(func(i int) string { return fmt.Sprintf("%.0f", c.stamps(i)) })
			record, want := mustRead(t, pair(edit(cleanConfig, byRate, c.rates), data)...), cleanRecord()
			for i := range want.Times {
				want.Times[i] = c.want(i) / 1e6
			}
			compare(t, record, want, 0)
			checkWarning(t, record, c.warning)
			if !slices.EqualFunc(record.Gaps, c.gaps, func(gap Gap, sample int) bool { return gap.Sample == sample }) {
				t.Errorf("gaps are %v", record.Gaps)
			}
		})
	}
}

func TestSampleNumbersShowLostRowsWhereStampsCannot(t *testing.T) {
	rows := strings.SplitAfter(textData(func(int) string { return "" }), "\n")
	record := mustRead(t, pair(cleanConfig, strings.Join(slices.Delete(rows, 20, 23), ""))...)
	if !slices.Equal(record.Gaps, []Gap{{Sample: 20}}) {
		t.Errorf("gaps are %v", record.Gaps)
	}
}

func TestDates(t *testing.T) {
	for _, c := range []struct{ year, text, want, warning string }{
		{",1999", "02/03/2020,10:20:30.5", "2020-03-02T10:20:30.500000", ""},
		{"", "02/03/95,10:20:30", "1995-02-03T10:20:30.000000", "layout of 1999"},
		{",1999", "03/25/2020,10:20:30.123456", "2020-03-25T10:20:30.123456", "month/day/year"},
		{",1999", " 2. 3.20, 1:02:03,250", "2020-03-02T01:02:03.250000", ""},
		{",1999", "2020-03-02 10:20:30.000001", "2020-03-02T10:20:30.000001", ""},
		{",1999", "02-Mar-2020,12:20:30 AM", "2020-03-02T00:20:30.000000", ""},
		{",2013", "31/12/2016,23:59:60.500000001", "2017-01-01T00:00:00.500000001", "0.001 times"},
		{",1999", "30/02/2020,10:20:30.0", "", "line 10"},
		{",1999", "00/00/0000,00:00:00.000000", "", "is unknown"},
		{",1999", "02/03/2020,25:61:00", "", "is unknown"},
		{",1999", "unknown", "", "is unknown"},
		{",1999", ",", "", "is missing"},
	} {
		cfg := edit(cleanConfig, ",1999", c.year, "25/03/2020,10:20:30.123456", c.text, "25/03/2020,10:20:30.223456", c.text)
		record, got := mustRead(t, pair(cfg, cleanText)...), ""
		if start := record.Describe().Start; start != nil {
			got = *start
		}
		if got != c.want {
			t.Errorf("%s is read as %q", c.text, got)
		}
		compare(t, record, cleanRecord(), 0)
		checkWarning(t, record, c.warning)
	}
}
