package comtrade

import (
	"encoding/binary"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func utf16(text string) string {
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	return wide
}

func TestStrayingFilesGiveTheCleanRecord(t *testing.T) {
	cfg, dat := cleanConfig, cleanText
	for name, c := range map[string]struct{ cfg, dat, warning string }{
		"clean text":            {cfg, dat, ""},
		"clean binary":          {binaryConfig, cleanBinary, ""},
		"carriage returns":      {edit(cfg, "\n", "\r"), edit(dat, "\n", "\r"), ""},
		"blank lines, padding":  {edit(cfg, "\n", "\r\n\r\n") + "\x1a\x1a", edit(dat, "\n", "\r\r\n\n") + "\x1a\x00", ""},
		"marks and blanks":      {"\uFEFF" + edit(cfg, ",", " , "), "\uFEFF" + edit(dat, ",", " ,\t"), ""},
		"UTF-16":                {utf16(cfg), utf16(dat), ""},
		"trailing commas":       {edit(cfg, "\n", ",,\n"), edit(dat, "\n", ",\n"), ""},
		"semicolons":            {edit(cfg, ",", ";", ".", ","), edit(dat, ",", ",0;"), ""},
		"blanks for commas":     {cfg, edit(dat, ",", "  "), ""},
		"exponents":             {edit(cfg, "0.5", "5.0D-1", "1000,100", "1E3,100.0"), edit(dat, ",5000,", ",5e3,"), ""},
		"wrapped rows":          {cfg, regexp.MustCompile(`(,\d,\d\n)`).ReplaceAllString(dat, "\n$1"), ""},
		"no station":            {edit(cfg, "Station,Relay,1999", ""), dat, "month"},
		"counts swapped":        {edit(cfg, "4,2A,2D", "4,2d,2a"), dat, ""},
		"counts wrong":          {edit(cfg, "4,2A,2D", "9,3A,6D"), dat, "the list is followed"},
		"too few analogs":       {edit(cfg, "4,2A,2D", "4,1A,3D"), dat, "the list is followed"},
		"no ratios":             {edit(cfg, ",600,1,S", "", ",10,0.1,P", ",,,"), dat, ""},
		"extra fields":          {edit(cfg, ",S\n", ",S,7,x\n"), dat, ""},
		"no frequency":          {edit(cfg, "\n50\n", "\n\n"), dat, "line frequency"},
		"frequency with comma":  {edit(cfg, "\n50\n", "\n50,00\n"), dat, ""},
		"wrong number of rates": {edit(cfg, "\n1\n1000", "\n3\n1000"), dat, "rates are declared"},
		"rate 0":                {edit(cfg, "1000,100", "0,100"), dat, ""},
		"no rate line":          {edit(cfg, "\n1\n1000,100", "\n0"), dat, "declares 0"},
		"title and header":      {"Export\n" + cfg, "n,t,Ia,Ua,Trip,Closed\n" + dat, "no samples are skipped"},
		"bad sample number":     {cfg, "#N/A" + dat[1:], ""},
		"no multiplier":         {edit(cfg, "ASCII\n1\n", "ascii"), dat, ""},
		"multiplier 0":          {edit(cfg, "ASCII\n1\n", "ASCII\n0\n"), dat, "taken as 1"},
		"padded status":         {cfg, edit(dat, "\n", ",0,0\n"), "left out"},
		"text called binary":    {binaryConfig, dat, "read as text"},
		"binary called text":    {cfg, cleanBinary, "read as BINARY"},
		"16 bits called 32":     {edit(cfg, "ASCII", "BINARY32"), cleanBinary, "read as BINARY"},
		"rows of padding":       {binaryConfig, cleanBinary + strings.Repeat("\x1a", 136), ""},
		"rows of zeros":         {binaryConfig, cleanBinary + strings.Repeat("\x00", 512), ""},
		"trailer":               {binaryConfig, cleanBinary + strings.Repeat("checksum", 4), "left out"},
		"long trailer":          {binaryConfig, cleanBinary + strings.Repeat("checksum 1234", 40), "left out"},
		"big-endian":            {binaryConfig, binaryData(binary.BigEndian, func(w int) any { return uint16(w) }), "high bytes"},
		"status in a byte":      {binaryConfig, binaryData(binary.LittleEndian, func(w int) any { return uint8(w) }), "status words"},
	} {
		t.Run(name, func(t *testing.T) {
			record := mustRead(t, pair(c.cfg, c.dat)...)
			compare(t, record, cleanRecord(), 0)
			checkWarning(t, record, c.warning)
		})
	}
}

func TestWhatCouldGiveWrongValuesIsRefused(t *testing.T) {
	for _, c := range []struct{ cfg, dat, message string }{
		{edit(cleanConfig, "0.5,1.25", "0,5,1,25"), cleanText, "r.cfg: line 3: analog channel 1"},
		{edit(cleanConfig, "0.5,1.25,0,-32767,32767,600,1,S", "0,5,1,25,0,-32767,32767"), cleanText, "line 3"},
		{edit(cleanConfig, "Ia,A,Bay", "Ia,Bay"), cleanText, "line 3"},
		{edit(cleanConfig, "0.5", "half"), cleanText, "line 3"},
		{edit(cleanConfig, "1000,100", "1000,5,100"), cleanText, "line 9"},
		{cleanConfig, edit(cleanText, ",0\n", "\n", ",1\n", "\n"), "r.dat: the data does not fit its configuration: its rows have 5 fields"},
		{cleanConfig, regexp.MustCompile(`(?m)^(\d+,)`).ReplaceAllString(cleanText, "${1}7,"), "its rows have 7 fields"},
		{binaryConfig, binaryData(binary.LittleEndian, func(w int) any { return [3]uint16{1, 2, uint16(w)} }), "its rows have 18 bytes"},
		{cleanConfig[:120], cleanText, "cut short"},
		{"PK\x03\x04", cleanText, "no COMTRADE configuration"},
		{cleanConfig, strings.Repeat("1,", longestLine), "line 1 is longer than the limit"},
		{cleanConfig + strings.Repeat(" ", maxTextBytes), cleanText, "limit of 4 MiB"},
		{edit(cleanConfig, "2,Closed,,,1\n", strings.Repeat("2,Closed,,,1\n", maxChannels)), cleanText, "the limit is 20000"},
	} {
		if _, err := Read(pair(c.cfg, c.dat), Options{}); err == nil || !strings.Contains(err.Error(), c.message) {
			t.Errorf("got %v, want %q", err, c.message)
		}
	}
}

func TestDamageCostsOnlyItsOwnSamples(t *testing.T) {
	const row = "11,10000,-530,4090,0,1\n"
	for damaged, lost := range map[string][]int{
		"11,10000,-530\n":          {10},
		"11,10000,-5\n30,4090,0\n": {10},
		"11,10000,-530,4090,0,1":   {10, 11},
		"11,10000,,99999,0,1\n":    {10},
		"11,10000,#N/A,999999,,\n": {10},
	} {
		want := cleanRecord()
		for _, i := range lost {
			want.Analog[0].Values[i], want.Analog[1].Values[i] = float32(math.NaN()), float32(math.NaN())
		}
		compare(t, mustRead(t, pair(cleanConfig, edit(cleanText, row, damaged))...), want, 0)
	}
}

func TestShortFilesOpen(t *testing.T) {
	check := func(cfg, dat string, samples int) {
		t.Helper()
		want := cleanRecord()
		want.Times, want.Analog[0].Values, want.Analog[1].Values = want.Times[:samples], want.Analog[0].Values[:samples], want.Analog[1].Values[:samples]
		record := mustRead(t, pair(cfg, dat)...)
		compare(t, record, want, 0)
		checkWarning(t, record, "declares 100 samples")
	}
	for size := range len(cleanBinary) {
		check(binaryConfig, cleanBinary[:size], size/14)
	}
	for size := range 300 {
		check(cleanConfig, cleanText[:size], strings.Count(cleanText[:size+1], "\n"))
	}
	// A byte lost in row 51 puts every later row out of step.
	check(binaryConfig, cleanBinary[:50*14+9]+cleanBinary[50*14+10:], 50)
}

func TestNames(t *testing.T) {
	record := mustRead(t, pair(edit(cleanConfig, "Station", "North, 110 kV", "Ia,", "Ia, bay 2,", "Trip", "Trip, phase A", "Closed", "断路器合位\xe6"), cleanText)...)
	if record.Station != "North,110 kV" || record.Analog[0].Name != "Ia,bay 2" || record.Analog[0].A != 0.5 || record.Status[0].Name != "Trip,phase A" || record.Status[1].Name != "断路器合位\uFFFD" {
		t.Errorf("got %+v", record.Describe())
	}
	checkWarning(t, record, "line 6 has bytes that are not utf-8")
	record, err := Read(pair(edit(cleanConfig, "Station", "\xa3\xf3d\x9f"), cleanText), Options{Encoding: "CP1250"})
	if err != nil || record.Station != "Łódź" {
		t.Errorf("got %v, %v", record, err)
	}
}

func TestJoinedFiles(t *testing.T) {
	joined := "--- file type: CFG ---\n" + binaryConfig + "--file type hdr--\nA note\n--- File Type: DAT BINARY: 1400 ---\r\n" + cleanBinary + "\r\n"
	text := "--- file type: CFG ---\n" + cleanConfig + "--- file type: HDR ---\nA note\n--- file type: DAT ASCII ---\n" + cleanText
	for _, file := range []File{
		Bytes("r.CFF", []byte(joined)), Bytes("r.txt", []byte(joined)), Bytes("r.cff", []byte(edit(joined, "1400", "700"))),
		Bytes("r.cff", []byte(utf16(text))), Bytes("r.cff", []byte(edit(text, "\n", "\r"))),
	} {
		record := mustRead(t, file)
		if compare(t, record, cleanRecord(), 0); record.Header != "A note" {
			t.Errorf("the header is %q", record.Header)
		}
	}
}

func TestOpenFindsTheOtherFilesAndKeepsTheLimit(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{"Fault.1.cfg": cleanConfig, "FAULT.1.Dat": cleanText, "alone.cfg": cleanConfig} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range []string{"Fault.1.cfg", "FAULT.1.Dat"} {
		if record, err := Open(filepath.Join(folder, name), Options{}); err != nil || record.Samples() != cleanRows {
			t.Errorf("%s: %v", name, err)
		}
	}
	if err := os.Truncate(filepath.Join(folder, "FAULT.1.Dat"), MaxBytes+1); err != nil {
		t.Fatal(err)
	}
	for name, message := range map[string]string{"alone.cfg": "the samples are missing", "Fault.1.cfg": "limit of 512 MiB"} {
		if _, err := Open(filepath.Join(folder, name), Options{}); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func allocatedBy(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestClaimsCostNothing(t *testing.T) {
	files := pair(edit(binaryConfig, "1000,100", "1000,1000000000", "4,2A,2D", "2000000000,1000000000A,1000000000D"), cleanBinary)
	if size := allocatedBy(func() { compare(t, mustRead(t, files...), cleanRecord(), 0) }); size > 4<<20 {
		t.Errorf("%d bytes are allocated", size)
	}
}
