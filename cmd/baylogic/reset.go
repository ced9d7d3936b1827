package main

import (
	"github.com/spf13/cobra"

	"baylogic/internal/link"
)

func init() { commands = append(commands, newResetCommand) }

func newResetCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "reset DEVICE",
		Short:   "Clear a device's latched alarms and lamps",
		Long:    "Clear latched alarms and lamps. The program, its state and its settings stay as they are.\n" + deviceHelp,
		Example: "  baylogic reset tcp://127.0.0.1:7100",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return onDevice(cmd, args[0], func(client *link.Client) error { return client.Reset(cmd.Context()) })
		},
	}
}
