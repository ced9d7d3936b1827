package server

import (
	"bytes"
	"fmt"
	"net/http"

	"baylogic/internal/table"
)

type tableDownload struct {
	ContentType string `header:"Content-Type"`
	Disposition string `header:"Content-Disposition"`
	Body        []byte
}

// tableFile writes the whole file first, so that a failure is an error and never a short file.
func tableFile(format table.Format, sheet table.Sheet) (*tableDownload, error) {
	var file bytes.Buffer
	if err := table.Write(&file, format, sheet); err != nil {
		return nil, refuse(http.StatusUnprocessableEntity, "table_not_written", err.Error())
	}
	return &tableDownload{format.MediaType(), fmt.Sprintf(`attachment; filename="%s.%s"`, sheet.Name, format), file.Bytes()}, nil
}
