package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"baylogic/internal/workbench"
	"baylogic/storage"
)

func init() { commands = append(commands, newRestoreCommand) }

func newRestoreCommand() *cobra.Command {
	var folder string
	var checkOnly bool
	command := &cobra.Command{
		Use:   "restore FILE",
		Short: "Put a backup in the place of a server's database",
		Long: "Check a backup, keep a copy of the present database, and put the backup in its place.\n" +
			"A running server pauses for the swap and starts again by itself; devices keep running.",
		Example: "  baylogic restore monday.db --check\n  baylogic restore monday.db --data /var/lib/baylogic",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if args[0] == "" || folder == "" {
				return usagef("FILE and --data must not be empty")
			}
			var restored storage.Restored
			verdict := "can be restored"
			if checkOnly {
				restored, err = storage.CheckBackup(cmd.Context(), args[0])
			} else {
				verdict = "is restored"
				restored, err = workbench.Restore(cmd.Context(), folder, args[0], localUser())
			}
			if err != nil {
				return err
			}
			fmt.Fprintf(cmd.OutOrStdout(), "%s %s (projects: %d, devices: %d, audit entries: %d)\n",
				args[0], verdict, restored.Projects, restored.Devices, restored.AuditEntries)
			if restored.Kept != "" {
				fmt.Fprintln(cmd.OutOrStdout(), "the database from before is kept as", restored.Kept)
			}
			if restored.AuditLost != nil {
				fmt.Fprintln(cmd.ErrOrStderr(), "warning: audit entries made after the backup could not be carried over:", restored.AuditLost)
			}
			return nil
		},
	}
	command.Flags().StringVar(&folder, "data", "data", "the server's data `DIR`")
	command.Flags().BoolVar(&checkOnly, "check", false, "only tell whether the backup can be restored")
	return command
}
