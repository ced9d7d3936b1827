package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"baylogic/internal/workbench"
)

func init() { commands = append(commands, newBackupCommand) }

func newBackupCommand() *cobra.Command {
	var folder string
	command := &cobra.Command{
		Use:     "backup FILE",
		Short:   "Copy a server's database, also while it runs",
		Long:    "Write a server's database, as it is at one instant, to a new file. The server may be running.\nThe file holds the devices' keys: keep it as safe as the data folder.",
		Example: "  baylogic backup monday.db --data /var/lib/baylogic",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if args[0] == "" || folder == "" {
				return usagef("FILE and --data must not be empty")
			}
			if err := workbench.Backup(cmd.Context(), folder, args[0]); err != nil {
				return err
			}
			fmt.Fprintln(cmd.OutOrStdout(), "wrote", args[0])
			return nil
		},
	}
	command.Flags().StringVar(&folder, "data", "data", "the server's data `DIR`")
	return command
}
