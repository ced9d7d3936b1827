package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"baylogic/devlib"
	"baylogic/internal/decompile"
	"baylogic/internal/link"
	"baylogic/vm"
)

func init() { commands = append(commands, newUploadCommand) }

func newUploadCommand() *cobra.Command {
	var output string
	var code, drawing bool
	command := &cobra.Command{
		Use:   "upload DEVICE",
		Short: "Fetch the file that a device's program came from",
		Long: "Fetch, byte for byte, the project or intermediate code that was downloaded. Site settings are not in it.\n" +
			"With --drawing, or where -o names a .json file, hand-written code is drawn as a project that behaves the same.\n" + deviceHelp,
		Example: "  baylogic upload tcp://127.0.0.1:7100 -o feeder.bay.json",
		Args:    cobra.ExactArgs(1),
	}
	command.Flags().StringVarP(&output, "output", "o", "", "write to `FILE` instead of standard output")
	command.Flags().BoolVar(&code, "code", false, "fetch the intermediate code that runs, also where it came from a drawing")
	command.Flags().BoolVar(&drawing, "drawing", false, "give a project, also where the device holds only hand-written code")
	libraries := addLibraryFlag(command)

	command.RunE = func(cmd *cobra.Command, args []string) error {
		if code && drawing {
			return usagef("give only one of --code and --drawing")
		}
		resolver, err := libraries()
		if err != nil {
			return err
		}
		return onDevice(cmd, args[0], func(client *link.Client) error {
			held, err := client.Upload(cmd.Context())
			if err != nil {
				return err
			}
			content, ending := held.Source, ".bay.json"
			switch {
			case code:
				content, ending = []byte(held.Code), ".rpn"
			case held.Drawing:
			case drawing || strings.EqualFold(filepath.Ext(output), ".json"):
				if content, err = drawCode(cmd, client, held, resolver); err != nil {
					return err
				}
			default:
				ending = ".rpn"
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
	}
	return command
}

func drawCode(cmd *cobra.Command, client *link.Client, held link.Package, libraries devlib.Resolver) ([]byte, error) {
	status, err := client.Status(cmd.Context())
	if err != nil {
		return nil, err
	}
	// The code may name its library with no version; the device knows which one it has.
	library, err := libraries(fmt.Sprintf("%s@%d", status.Library, status.LibraryVersion))
	if err != nil {
		return nil, fmt.Errorf("%w; give the device's library with --library", err)
	}
	program, err := vm.Load(held.Code, func(string) (*devlib.Library, error) { return library, nil })
	if err != nil {
		return nil, fmt.Errorf("%s: %w", held.Name, err)
	}
	project, err := decompile.Project(held.Name, program)
	if err != nil {
		return nil, fmt.Errorf("%s: %w; --code fetches the code as it is", held.Name, err)
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "%s is hand-written code, and was drawn as a project\n", held.Name)
	return project.Marshal(), nil
}
