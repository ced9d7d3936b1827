package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/cobra"

	"baylogic/internal/link"
)

const (
	followEvery = 200 * time.Millisecond
	eventTime   = "2006-01-02 15:04:05.000"
)

func init() { commands = append(commands, newEventsCommand) }

func newEventsCommand() *cobra.Command {
	var asJSON, follow bool
	command := &cobra.Command{
		Use:     "events DEVICE",
		Short:   "Print a device's event log",
		Long:    "Print the events that a device holds, the oldest first.\n" + deviceHelp,
		Example: "  baylogic events tcp://127.0.0.1:7100 --json",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return onDevice(cmd, args[0], func(client *link.Client) error {
				err := printEvents(cmd, client, asJSON, follow)
				if follow && cmd.Context().Err() != nil {
					return nil //nolint:nilerr // an interrupt is how following ends
				}
				return err
			})
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print a JSON object a line")
	command.Flags().BoolVarP(&follow, "follow", "f", false, "go on printing new events until interrupted")
	return command
}

// mostEventsAtOnce ends the listing of a device that logs faster than its line can carry.
const mostEventsAtOnce = 20_000

func printEvents(cmd *cobra.Command, client *link.Client, asJSON, follow bool) error {
	out := bufio.NewWriter(cmd.OutOrStdout())
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	for cursor, count := "", 0; ; {
		page, err := client.Events(cmd.Context(), cursor)
		if err != nil {
			return err
		}
		for _, event := range page.Events {
			if asJSON {
				_ = encoder.Encode(event) // Flush reports a failure to write
			} else {
				fmt.Fprintln(out, eventLine(event))
			}
		}
		cursor, count = page.Next, count+len(page.Events)
		if err := out.Flush(); err != nil || !follow && (!page.More || count >= mostEventsAtOnce) {
			return err
		}
		if !page.More {
			time.Sleep(followEvery)
		}
	}
}

func eventLine(e link.Event) string {
	if e.Signal != "" {
		e.Signal += "=" + e.Value
	}
	line := fmt.Sprintf("%s  %-8s", e.Time.Local().Format(eventTime), e.Kind)
	for _, part := range []string{e.Signal, e.Label, e.Account()} {
		if part != "" {
			line += "  " + part
		}
	}
	return printable(line)
}

// printable keeps a label from breaking its line or steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
