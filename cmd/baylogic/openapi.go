package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"baylogic/server"
)

func init() { commands = append(commands, newOpenAPICommand) }

func newOpenAPICommand() *cobra.Command {
	return &cobra.Command{
		Use:   "openapi",
		Short: "Print the description of the HTTP API",
		Long:  "Print the OpenAPI description that a server gives at /api/openapi.json.",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			description, err := server.OpenAPI()
			if err != nil {
				return err
			}
			_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s\n", description)
			return err
		},
	}
}
