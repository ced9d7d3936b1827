package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"baylogic/internal/link"
)

func init() { commands = append(commands, newModeCommand) }

func newModeCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "mode DEVICE [test|test-blocked|normal]",
		Short: "Show or change a device's test mode",
		Long: "Print the mode, after changing it if one is given. In test mode cells can be forced. In test-blocked the\n" +
			"outputs also hold their state while the logic runs on. Going back to normal releases every force.\n" + deviceHelp,
		Example: "  baylogic mode tcp://127.0.0.1:7100 test-blocked",
		Args:    cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			var mode string
			if len(args) == 2 {
				if mode = strings.ToLower(args[1]); !slices.Contains(link.Modes, mode) {
					return usagef("%q is no mode: write test, test-blocked or normal", args[1])
				}
			}
			return onDevice(cmd, args[0], func(client *link.Client) error { return runMode(cmd, client, mode) })
		},
	}
}

func runMode(cmd *cobra.Command, client *link.Client, mode string) error {
	if mode == "" {
		status, err := client.Status(cmd.Context())
		if err != nil {
			return err
		}
		mode = status.Mode
	} else {
		released, err := client.SetMode(cmd.Context(), mode)
		if err != nil {
			return err
		}
		for _, cell := range released {
			cmd.PrintErrf("released %s, which is now %s\n", cell.Name, cell.Value)
		}
	}
	_, err := fmt.Fprintln(cmd.OutOrStdout(), mode)
	return err
}
