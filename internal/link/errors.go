package link

import (
	"errors"
	"fmt"
)

// An operation fails in one of three ways: with a *Refusal, or with an error that wraps one of these.
var (
	// ErrDown means that the link failed or the caller gave up, and that the request changed nothing and never will.
	ErrDown = errors.New("no link to the device")
	// ErrUnknown means that a request to change something left, and no answer came.
	ErrUnknown = errors.New("the device may or may not have made the change; read it back to find out")
)

// Refusal is the device's own "no". Nothing was changed, and the link is still good.
type Refusal struct {
	Code    string `json:"code"`
	Message string `json:"message"`
}

func (r *Refusal) Error() string { return r.Message }

// The codes of refusals.
const (
	CodeBadRequest      = "bad_request"      // malformed, or unknown to this device
	CodeBadName         = "bad_name"         // nothing of that name to read
	CodeBadValue        = "bad_value"        // cannot be set or driven, or not to that value
	CodeBadProgram      = "bad_program"      // the package or its code failed a check
	CodeSettingConflict = "setting_conflict" // the new program forbids a site setting that would be kept
	CodeNoProgram       = "no_program"       // nothing to upload
	CodeNoRecord        = "no_record"        // overwritten, damaged or never made
	CodeProgramChanged  = "program_changed"  // the device runs another program, or took a download since the watch began
	CodeStorage         = "storage"          // the device could not write its disk
	CodeLimit           = "limit"            // too large or too many
	CodeStopping        = "stopping"         // the device is shutting down
)

// Refuse makes a Refusal.
func Refuse(code, format string, args ...any) error {
	return &Refusal{Code: code, Message: fmt.Sprintf(format, args...)}
}

// Refused reports whether err is a Refusal with the code.
func Refused(err error, code string) bool {
	var refusal *Refusal
	return errors.As(err, &refusal) && refusal.Code == code
}
