package main

import (
	"github.com/spf13/cobra"

	"baylogic/internal/link"
)

func init() { commands = append(commands, newRollbackCommand) }

func newRollbackCommand() *cobra.Command {
	var options link.RollbackOptions
	command := &cobra.Command{
		Use:   "rollback DEVICE",
		Short: "Go back to a device's previous program",
		Long: "Go back to the program that ran before the last download, between two scans and with state kept, as a download does.\n" +
			"The program that it leaves becomes the previous one, so a second rollback undoes the first.\n" + deviceHelp,
		Example: "  baylogic rollback tcp://127.0.0.1:7100",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return onDevice(cmd, args[0], func(client *link.Client) error {
				installed, err := client.Rollback(cmd.Context(), options)
				return printInstalled(cmd, installed, err)
			})
		},
	}
	addChangeoverFlags(command, &options.InstallOptions)
	return command
}
