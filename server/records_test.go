package server

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"mime"
	"mime/multipart"
	"net"
	"net/http"
	"strings"
	"testing"
)

// The station is "Подстанция" in windows-1251. The second sample of Ib is missing, and the last row too.
const (
	smallCfg = "\xcf\xee\xe4\xf1\xf2\xe0\xed\xf6\xe8\xff,R1,1999\n4,3A,1D\n" +
		"1,Ia,A,,A,0.5,0,0,-999,999,600,5,S\n2,Ib,B,,A,0.5,0,0,-999,999,600,5,S\n3,Ic,C,,A,0.5,1,0,-999,999,600,5,S\n1,Trip,,,0\n" +
		"50\n1\n1000,4\n02/01/2026,03:04:05.000000\n02/01/2026,03:04:05.001000\nASCII\n1\n"
	smallDat = "1,0,2,4,6,0\n2,1000,-2,99999,8,1\n3,2000,1,0,0,1\n"
)

// upload posts files, given as name and content.
func (r *rig) upload(query string, files ...string) answer {
	r.t.Helper()
	var content bytes.Buffer
	form := multipart.NewWriter(&content)
	for i := 0; i < len(files); i += 2 {
		part, err := form.CreateFormFile("files", files[i])
		must(r.t, err)
		_, _ = io.WriteString(part, files[i+1])
	}
	must(r.t, form.Close())
	return r.send("POST", apiPrefix+"/records"+query, content.Bytes(), "Authorization", "Bearer "+testKey, "Content-Type", form.FormDataContentType())
}

func (r *rig) withRecord(name string) string {
	r.t.Helper()
	return "/records/" + decode[recordSummary](r.upload("", name+".DAT", smallDat, name+".cfg", smallCfg).is(201)).ID
}

func TestRecordIsDescribedAndItsSamplesAreArrays(t *testing.T) {
	r := newRig(t)
	path := r.withRecord("fault")
	detail := get[recordDetail](r, path)
	equal(t, []any{detail.Station, detail.Summary.Name, detail.Summary.Trigger, *detail.TriggerSeconds, detail.Groups, len(detail.Warnings)},
		[]any{"Подстанция", "fault", "2026-01-02 03:04:05.001000", 0.001, [][]int{{0, 1, 2}}, 1})
	equal(t, get[[]recordSummary](r, "/records"), []recordSummary{detail.Summary})

	type layout struct {
		Header  [4]uint32
		Times   [3]float64
		Analogs [3][3]float32
		Trip    uint64
	}
	var samples layout
	data := r.call("GET", path+"/samples", nil).is(200).body
	size, err := binary.Decode(data, binary.LittleEndian, &samples)
	must(t, err)
	equal(t, size, len(data))
	want := layout{[4]uint32{1, 3, 3, 1}, [3]float64{0, 0.001, 0.002}, [3][3]float32{{1, -1, 0.5}, {2, float32(math.NaN()), 0}, {4, 5, 1}}, 0b110}
	equal(t, fmt.Sprint(samples), fmt.Sprint(want))

	r.call("DELETE", path, nil).is(204)
	for _, part := range []string{"", "/samples", "/comtrade"} {
		r.call("GET", path+part, nil).fails(404, "record_not_found")
	}
}

func TestRecordKeepsTheEncodingThatWasChosen(t *testing.T) {
	r := newRig(t)
	path := r.withRecord("fault")
	r.call("PUT", path+"/encoding", recordEncoding{"windows-1252"}).is(200)
	r.call("PUT", path+"/encoding", recordEncoding{"morse"}).fails(422, "invalid_record")
	equal(t, get[recordDetail](r, path).Station, "Ïîäñòàíöèÿ")
	equal(t, decode[recordDetail](r.call("PUT", path+"/encoding", recordEncoding{}).is(200)).Station, "Подстанция")
}

func TestExportedRecordReadsBackTheSame(t *testing.T) {
	r := newRig(t)
	path := r.withRecord(`"Линия"; 1`)
	for _, revision := range []string{"2013", "1999"} {
		exported := r.call("GET", path+"/comtrade?revision="+revision, nil).is(200)
		_, parameters, err := mime.ParseMediaType(exported.header.Get("Content-Disposition"))
		must(t, err)
		stem := "Линия_1_" + revision
		equal(t, parameters["filename"], stem+".zip")
		archive, err := zip.NewReader(bytes.NewReader(exported.body), int64(len(exported.body)))
		must(t, err)
		var files []string
		for _, name := range []string{stem + ".cfg", stem + ".dat"} {
			file, err := archive.Open(name)
			must(t, err)
			content, err := io.ReadAll(file)
			must(t, err)
			files = append(files, name, string(content))
		}
		equal(t, strings.HasPrefix(files[1], "Подстанция,R1,"+revision+"\r\n"), true)
		again := "/records/" + decode[recordSummary](r.upload("", files...).is(201)).ID
		equal(t, r.call("GET", again+"/samples", nil).body, r.call("GET", path+"/samples", nil).body)
	}
	r.call("GET", path+"/comtrade?revision=1991", nil).fails(422, "invalid_request")
}

func TestBadUploadsAreRefusedAndNotKept(t *testing.T) {
	r := newRig(t)
	if message := r.upload("", "fault.cfg", smallCfg).fails(422, "invalid_record").Message; !strings.Contains(message, ".dat") {
		t.Errorf("the cause is not named: %s", message)
	}
	r.upload("").fails(422, "invalid_record")
	r.upload("", "notes.txt", "hello").fails(422, "invalid_record")
	r.upload("?encoding=morse", "a.cfg", smallCfg, "a.dat", smallDat).fails(422, "invalid_record")
	r.upload("", strings.Fields(strings.Repeat("a.cfg x ", maxUploadFiles+1))...).fails(422, "invalid_request")
	r.call("POST", "/records", object{}).fails(422, "invalid_request")

	// Only the headers are sent: the answer must not wait for the rest.
	connection, err := net.Dial("tcp", r.host)
	must(t, err)
	defer connection.Close()
	fmt.Fprintf(connection, "POST %s/records HTTP/1.1\r\nHost: %s\r\nAuthorization: Bearer %s\r\nContent-Length: %d\r\n\r\n", apiPrefix, r.host, testKey, maxUploadBytes+1)
	response, err := http.ReadResponse(bufio.NewReader(connection), nil)
	must(t, err)
	defer response.Body.Close()
	equal(t, response.StatusCode, 413)
	equal(t, get[[]recordSummary](r, "/records"), []recordSummary{})
}
