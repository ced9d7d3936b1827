package main

import (
	"github.com/spf13/cobra"

	"baylogic/internal/link"
)

func init() { commands = append(commands, newReadCommand) }

func newReadCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "read DEVICE NAME...",
		Short:   "Print values from a device",
		Long:    "Print NAME=VALUE for each address, label, block output or setting, all taken after the same scan.\n" + deviceHelp,
		Example: "  baylogic read tcp://127.0.0.1:7100 BO0.0 'TON[0].ET'",
		Args:    cobra.MinimumNArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			return onDevice(cmd, args[0], func(client *link.Client) error {
				readings, err := client.Read(cmd.Context(), args[1:])
				if err != nil {
					return err
				}
				return printReadings(cmd, readings)
			})
		},
	}
}
