package main

import (
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"baylogic/internal/demo"
	"baylogic/internal/workbench"
)

func init() { commands = append(commands, newDemoCommand) }

func newDemoCommand() *cobra.Command {
	var place serverPlace
	command := &cobra.Command{
		Use:     "demo",
		Short:   "Run the server with an example project on a soft device",
		Long:    "Run the server with an example project on a soft device, and print a link that signs a browser in.\nWhat you change is kept in the data folder.",
		Example: "  baylogic demo --listen 127.0.0.1:0",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return place.open(cmd, func(bench *workbench.Workbench) error {
				relay, err := demo.Start(cmd.Context(), bench.Store, place.folder, cmd.ErrOrStderr())
				if err != nil {
					return err
				}
				defer relay.Stop()
				fmt.Fprintf(cmd.ErrOrStderr(), "The demo's device is on %s\n", relay.Address)
				return serve(cmd, bench)
			})
		},
	}
	place.addFlags(command, filepath.Join("data", "demo"))
	return command
}
