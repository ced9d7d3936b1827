package main

import (
	"github.com/spf13/cobra"

	"baylogic/internal/link"
)

func init() { commands = append(commands, newDriveCommand) }

func newDriveCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "drive DEVICE NAME=VALUE...",
		Short:   "Drive a device's simulated inputs",
		Long:    "Give input cells their values, all in one scan or none. They hold until driven again or the device restarts.\n" + deviceHelp,
		Example: "  baylogic drive tcp://127.0.0.1:7100 BI0.0=1 AI0=4.5",
		Args:    cobra.MinimumNArgs(2),
		RunE:    func(cmd *cobra.Command, args []string) error { return runAssignments(cmd, args, (*link.Client).Drive) },
	}
}
