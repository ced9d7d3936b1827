package server

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"strings"

	"github.com/danielgtaylor/huma/v2"
)

// apiError is the body of every failed request. Codes are stable; messages may be reworded.
type apiError struct {
	Status  int               `json:"status"`
	Code    string            `json:"code" doc:"Stable name of the fault"`
	Message string            `json:"message" doc:"The fault in English"`
	Args    map[string]string `json:"args,omitempty" doc:"The parts of the message, for translating it"`
	Fields  map[string]string `json:"fields,omitempty" doc:"The cause for each field or name that was refused"`
}

func (e *apiError) Error() string  { return e.Message }
func (e *apiError) GetStatus() int { return e.Status }

func refuse(status int, code, message string) *apiError {
	return &apiError{Status: status, Code: code, Message: message}
}

func (e *apiError) with(name, value string) *apiError {
	if e.Args == nil {
		e.Args = map[string]string{}
	}
	e.Args[name] = value
	return e
}

func (e *apiError) at(field string) *apiError {
	e.Fields = map[string]string{field: e.Message}
	return e
}

func (e *apiError) write(w http.ResponseWriter) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(e.Status)
	_ = huma.DefaultJSONFormat.Marshal(w, e)
}

// huma offers these two choices only as package variables.
func init() {
	huma.NewError = frameworkError
	huma.DefaultArrayNullable = false
}

const (
	maxErrorDetails = 10
	// statusCancelled is what proxies log for a client that went away.
	statusCancelled = 499
)

// frameworkError gives our shape to what huma refuses by itself, and to errors that no handler expected.
func frameworkError(status int, message string, causes ...error) huma.StatusError {
	switch {
	case status >= http.StatusInternalServerError:
		cause := errors.Join(causes...)
		if errors.Is(cause, context.Canceled) {
			return refuse(statusCancelled, "cancelled", "the request was given up")
		}
		if cause != nil {
			message = cause.Error()
		}
		slog.Error("request failed", "cause", message)
		if fault := storageFault(cause); fault != nil {
			return fault
		}
		return refuse(status, "internal", message)
	case status == http.StatusRequestEntityTooLarge:
		return refuse(status, "too_large", message)
	}
	var details []string
	for _, cause := range causes[:min(len(causes), maxErrorDetails)] {
		// An ErrorDetail's own text would repeat the whole refused value, which may be a password.
		if detail, ok := errors.AsType[*huma.ErrorDetail](cause); ok {
			details = append(details, detail.Location+": "+detail.Message)
		} else if cause != nil {
			details = append(details, cause.Error())
		}
	}
	if len(details) > 0 {
		message = strings.Join(details, "; ")
	}
	return refuse(status, "invalid_request", message)
}
