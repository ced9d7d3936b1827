package server

import (
	"baylogic/internal/fleet"
	"baylogic/internal/link"
)

// subscription is the one message that a browser sends. Each replaces the one before.
type subscription struct {
	Connect bool     `json:"connect" doc:"Keep the link to the device open"`
	Program string   `json:"program" doc:"Values come only while the device runs the program with this checksum"`
	Names   []string `json:"names"`
}

// deviceMessage is sent on every change, and at least once a second as a heartbeat.
type deviceMessage struct {
	Type   string           `json:"type" enum:"device"`
	Link   fleet.LinkState  `json:"link" enum:"idle,connecting,up,down,removed"`
	Cause  string           `json:"cause,omitempty" doc:"Why the link is down"`
	Status *link.Status     `json:"status,omitempty" doc:"Present while the link is up"`
	Test   *fleet.TestState `json:"test,omitempty" doc:"Present while the link is not up, if the device was in test mode when last heard"`
}

type valuesMessage struct {
	Type    string            `json:"type" enum:"values"`
	Program string            `json:"program"`
	Values  map[string]string `json:"values" doc:"What is new or has changed, by name as subscribed"`
	Pulsed  []string          `json:"pulsed,omitempty" doc:"Names that in between had a value which no message shows"`
	Refused map[string]string `json:"refused,omitempty" doc:"Why a name has no value"`
}

func messagesOf(news fleet.News, heartbeat bool) []any {
	var messages []any
	if news.StateChanged || heartbeat {
		message := deviceMessage{Type: "device", Link: news.State.Link, Cause: news.State.Cause}
		if news.State.Status != nil {
			message.Status = new(withLists(*news.State.Status))
		} else {
			message.Test = news.State.Test
		}
		messages = append(messages, message)
	}
	if len(news.Values)+len(news.Refused) > 0 {
		messages = append(messages, valuesMessage{Type: "values", Program: news.Program, Values: news.Values, Pulsed: news.Pulsed, Refused: news.Refused})
	}
	return messages
}
