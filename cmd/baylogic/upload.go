package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"baylogic/internal/link"
)

func init() { commands = append(commands, newUploadCommand) }

func newUploadCommand() *cobra.Command {
	var output string
	var code bool
	command := &cobra.Command{
		Use:     "upload DEVICE",
		Short:   "Fetch the file that a device's program came from",
		Long:    "Fetch, byte for byte, the project or intermediate code that was downloaded. Site settings are not in it.\n" + deviceHelp,
		Example: "  baylogic upload tcp://127.0.0.1:7100 -o feeder.bay.json",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return onDevice(cmd, args[0], func(client *link.Client) error {
				held, err := client.Upload(cmd.Context())
				if err != nil {
					return err
				}
				content, ending := held.Source, ".rpn"
				if code {
					content = []byte(held.Code)
				} else if held.Drawing {
					ending = ".bay.json"
				}
				if output == "" {
					_, err = cmd.OutOrStdout().Write(content)
					return err
				}
				if !strings.EqualFold(filepath.Ext(output), filepath.Ext(ending)) {
					fmt.Fprintf(cmd.ErrOrStderr(), "%s: warning: what the device holds belongs in a %s file\n", output, ending)
				}
				return os.WriteFile(output, content, 0o666)
			})
		},
	}
	command.Flags().StringVarP(&output, "output", "o", "", "write to `FILE` instead of standard output")
	command.Flags().BoolVar(&code, "code", false, "fetch the intermediate code that runs, also where it came from a drawing")
	return command
}
