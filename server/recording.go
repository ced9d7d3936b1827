package server

import (
	"strings"

	"baylogic/vm"
)

type recording struct {
	Events   []string `json:"events"`
	Channels []string `json:"channels"`
}

func recordingOf(r vm.Recording) *recording {
	name := func(ref vm.Ref) string { return strings.TrimPrefix(ref.Name, "%") }
	channels := each(r.Channels, func(c vm.Channel) string { return c.Name })
	return &recording{Events: each(r.Events, name), Channels: append(channels, each(r.Values, name)...)}
}
