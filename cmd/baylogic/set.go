package main

import (
	"context"

	"github.com/spf13/cobra"

	"baylogic/internal/link"
)

func init() { commands = append(commands, newSetCommand) }

func newSetCommand() *cobra.Command {
	var group int
	set := func(client *link.Client, ctx context.Context, program string, values []link.Assignment) ([]link.Reading, error) {
		changed, err := client.ChangeSettings(ctx, link.SettingsRequest{Set: &link.SettingChange{Program: program, Group: group, Values: values}})
		return changed.Readings(), err
	}
	command := &cobra.Command{
		Use:     "set DEVICE NAME=VALUE...",
		Short:   "Change settings or soft links on a device",
		Long:    "Change settings or soft links, all in one scan or none, and print them as the device stored them.\n" + deviceHelp,
		Example: "  baylogic set tcp://127.0.0.1:7100 'TON[0].PT=350ms' VBI0.2=1",
		Args:    cobra.MinimumNArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkGroupFlags(cmd, "group"); err != nil {
				return err
			}
			return runAssignments(cmd, args, set)
		},
	}
	command.Flags().IntVar(&group, "group", 0, "change group `N` instead of the active one; soft links act at once in any case")
	return command
}
