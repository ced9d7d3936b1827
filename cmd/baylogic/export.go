package main

import (
	"os"
	"time"

	"github.com/spf13/cobra"

	"baylogic/diagram"
	"baylogic/internal/plcopen"
	"baylogic/internal/textfile"
)

func init() { commands = append(commands, newExportCommand) }

func newExportCommand() *cobra.Command {
	var output string
	command := &cobra.Command{
		Use:     "export PROJECT -o FILE.xml",
		Short:   "Write a project as PLCopen XML",
		Long:    "Write a project that compiles as PLCopen XML 2.01. Importing the file gives the project back as it was.",
		Example: "  baylogic export feeder.bay.json -o feeder.xml",
		Args:    cobra.ExactArgs(1),
	}
	command.Flags().StringVarP(&output, "output", "o", "", "the XML `FILE` to write")
	libraries := addLibraryFlag(command)
	command.RunE = func(cmd *cobra.Command, args []string) error {
		if err := checkOutput(args[0], output); err != nil {
			return err
		}
		resolver, err := libraries()
		if err != nil {
			return err
		}
		data, err := textfile.ReadFile(args[0], diagram.MaxBytes)
		if err != nil {
			return err
		}
		project, err := diagram.Parse(data)
		if err != nil {
			return inFile(args[0], err)
		}
		text, warnings, err := plcopen.Export(project, resolver, time.Now())
		if err != nil {
			return inFile(args[0], err)
		}
		printNotes(cmd, args[0], warnings)
		return os.WriteFile(output, text, 0o666)
	}
	return command
}
