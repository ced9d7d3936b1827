package main

import (
	"path/filepath"

	"github.com/spf13/cobra"

	"baylogic/internal/demo"
	"baylogic/internal/workbench"
)

func init() { commands = append(commands, newDemoCommand) }

func newDemoCommand() *cobra.Command {
	var place serverPlace
	command := &cobra.Command{
		Use:   "demo",
		Short: "Run the server with an example substation on soft devices",
		Long: "Run the server with example projects on soft devices, three of them on a busbar bench, and print a link\n" +
			"that signs a browser in. What you change is kept in the data folder.",
		Example: "  baylogic demo --listen 127.0.0.1:0",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return place.open(cmd, func(w *workbench.Workbench) error {
				substation, err := demo.Start(cmd.Context(), w.Store, place.folder, cmd.ErrOrStderr())
				if err != nil {
					return err
				}
				defer substation.Stop()
				w.Bench = substation.Bench
				return serve(cmd, w, w.LinkToDemo)
			})
		},
	}
	place.addFlags(command, filepath.Join("data", "demo"))
	return command
}
