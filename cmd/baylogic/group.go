package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"baylogic/internal/link"
)

func init() { commands = append(commands, newGroupCommand) }

func newGroupCommand() *cobra.Command {
	var active, from, to int
	var request link.SettingsRequest
	command := &cobra.Command{
		Use:     "group DEVICE",
		Short:   "Show, switch or copy a device's setting groups",
		Long:    "Print the number of the active setting group. With --switch or --copy, print each value that changes.\n" + deviceHelp,
		Example: "  baylogic group tcp://127.0.0.1:7100 --copy 1 --to 2\n  baylogic group tcp://127.0.0.1:7100 --switch 2",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkGroupFlags(cmd, "switch", "copy", "to"); err != nil {
				return err
			}
			switch {
			case (from == 0) != (to == 0) || from != 0 && active != 0:
				return usagef("give either --switch, or --copy with --to")
			case active != 0:
				request.Switch = &link.GroupSwitch{Group: active}
			case from != 0:
				request.Copy = &link.GroupCopy{From: from, To: to}
			}
			return onDevice(cmd, args[0], func(client *link.Client) error {
				if active != 0 || from != 0 {
					return changeSettings(cmd, client, request)
				}
				status, err := client.Status(cmd.Context())
				if err == nil {
					_, err = fmt.Fprintln(cmd.OutOrStdout(), status.Group)
				}
				return err
			})
		},
	}
	command.Flags().IntVar(&active, "switch", 0, "put group `N` into force, in one scan")
	command.Flags().IntVar(&from, "copy", 0, "copy every setting of group `N`")
	command.Flags().IntVar(&to, "to", 0, "the group `N` that the copy replaces")
	command.Flags().BoolVar(&request.Preview, "dry-run", false, "print what would change, and change nothing")
	return command
}

func checkGroupFlags(cmd *cobra.Command, flags ...string) error {
	for _, flag := range flags {
		if group, _ := cmd.Flags().GetInt(flag); cmd.Flags().Changed(flag) && (group < 1 || group > link.SettingGroups) {
			return usagef("--%s %d: the setting groups are 1 to %d", flag, group, link.SettingGroups)
		}
	}
	return nil
}

// changeSettings prints old beside new, and says whether the new values are in force.
func changeSettings(cmd *cobra.Command, client *link.Client, request link.SettingsRequest) error {
	changed, err := client.ChangeSettings(cmd.Context(), request)
	if err != nil {
		return err
	}
	var text strings.Builder
	for _, value := range changed.Values {
		fmt.Fprintf(&text, "%s=%s (was %s)\n", value.Name, value.Value, value.Old)
	}
	_, err = fmt.Fprint(cmd.OutOrStdout(), text.String())
	switch {
	case request.Preview:
		fmt.Fprintln(cmd.ErrOrStderr(), "a dry run: nothing was changed")
	case request.Switch != nil:
		fmt.Fprintf(cmd.ErrOrStderr(), "group %d is active\n", changed.Group)
	case changed.Group == changed.Active:
		fmt.Fprintf(cmd.ErrOrStderr(), "written to group %d, which is active\n", changed.Group)
	default:
		fmt.Fprintf(cmd.ErrOrStderr(), "written to group %d; group %d is still active\n", changed.Group, changed.Active)
	}
	return err
}
