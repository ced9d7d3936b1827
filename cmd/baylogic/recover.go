package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"baylogic/internal/workbench"
)

func init() { commands = append(commands, newRecoverCommand) }

func newRecoverCommand() *cobra.Command {
	var folder string
	command := &cobra.Command{
		Use:   "recover",
		Short: "Print a link that lets a locked-out administrator back in",
		Long: "Print a set-up link for the server of a data folder, running or not. Whoever opens it gives a name, new or\n" +
			"not, and a password, and is then an administrator. It works once, within a day.",
		Example: "  baylogic recover --data /var/lib/baylogic",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			link, err := workbench.Recover(cmd.Context(), folder)
			if err != nil {
				return err
			}
			fmt.Fprintln(cmd.ErrOrStderr(), "This link sets an administrator's password, once:")
			fmt.Fprintln(cmd.OutOrStdout(), link)
			return nil
		},
	}
	command.Flags().StringVar(&folder, "data", "data", "the server's data `DIR`")
	return command
}
