package server

import (
	"encoding/json"
	"testing"

	"baylogic/diagram"
	"baylogic/internal/table"
)

func TestSignalFilesAreWrittenAndRefused(t *testing.T) {
	r := newRig(t)
	export := signalExport{table.CSV, "zh", []diagram.Signal{{Address: "BO0.0", Label: "-Q0"}}}
	equal(t, string(r.call("POST", "/signals/export", export).is(200).body), "\uFEFF地址,标签,描述\r\nBO0.0,'-Q0,\r\n")
	r.call("POST", "/signals/read", json.RawMessage(`"Label"`)).fails(422, "no_address_column")
	r.call("POST", "/signals/read", json.RawMessage(`"Address"`)).fails(422, "no_text_column")
}
