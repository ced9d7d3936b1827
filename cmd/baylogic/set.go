package main

import (
	"github.com/spf13/cobra"

	"baylogic/internal/link"
)

func init() { commands = append(commands, newSetCommand) }

func newSetCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "set DEVICE NAME=VALUE...",
		Short:   "Change settings or soft links on a device",
		Long:    "Change settings or soft links, all in one scan or none, and print them as the device stored them.\n" + deviceHelp,
		Example: "  baylogic set tcp://127.0.0.1:7100 'TON[0].PT=350ms' VBI0.2=1",
		Args:    cobra.MinimumNArgs(2),
		RunE:    func(cmd *cobra.Command, args []string) error { return runAssignments(cmd, args, (*link.Client).Set) },
	}
}
