package main

import (
	"github.com/spf13/cobra"

	"baylogic/internal/link"
)

func init() { commands = append(commands, newForceCommand, newReleaseCommand) }

func newForceCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "force DEVICE NAME=VALUE...",
		Short:   "Hold cells of a device at values, in test mode",
		Long:    "Hold cells at values for every reader, all in one scan or none. The device must be in test mode: see mode.\n" + deviceHelp,
		Example: "  baylogic force tcp://127.0.0.1:7100 BI0.0=1 AI0=4.5",
		Args:    cobra.MinimumNArgs(2),
		RunE:    func(cmd *cobra.Command, args []string) error { return runAssignments(cmd, args, (*link.Client).Force) },
	}
}

func newReleaseCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "release DEVICE [NAME...]",
		Short:   "End forces on a device",
		Long:    "End the forces on the names, or all of them, and print what each released cell now holds.\n" + deviceHelp,
		Example: "  baylogic release tcp://127.0.0.1:7100 BI0.0",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return onDevice(cmd, args[0], func(client *link.Client) error {
				released, err := client.Release(cmd.Context(), args[1:])
				if err != nil {
					return err
				}
				if len(released) == 0 {
					cmd.PrintErrln("there was no force to release")
				}
				return printReadings(cmd, released)
			})
		},
	}
}
