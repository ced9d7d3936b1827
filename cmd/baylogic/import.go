package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"baylogic/internal/plcopen"
	"baylogic/internal/textfile"
)

func init() { commands = append(commands, newImportCommand) }

func newImportCommand() *cobra.Command {
	var output, pou string
	command := &cobra.Command{
		Use:   "import FILE.xml [--pou NAME] -o PROJECT",
		Short: "Make a project from PLCopen XML",
		Long: "Make a project from a POU in FBD. What is mended on the way gets a warning. " +
			"Where anything cannot be carried over, all of it is named and no project is written.",
		Example: "  baylogic import plc.xml --pou Interlock -o interlock.bay.json",
		Args:    cobra.ExactArgs(1),
	}
	command.Flags().StringVarP(&output, "output", "o", "", "the project `FILE` to write")
	command.Flags().StringVar(&pou, "pou", "", "the `NAME` of the POU, or POU.ACTION; needed unless the file has one main POU in FBD")
	libraries := addLibraryFlag(command)
	command.RunE = func(cmd *cobra.Command, args []string) error {
		if err := checkOutput(args[0], output); err != nil {
			return err
		}
		resolver, err := libraries()
		if err != nil {
			return err
		}
		data, err := textfile.ReadFile(args[0], plcopen.MaxBytes)
		if err != nil {
			return err
		}
		file, err := plcopen.Parse(data)
		if err != nil {
			return inFile(args[0], err)
		}
		project, warnings, err := file.Import(pou, resolver)
		if err != nil {
			return inFile(args[0], err)
		}
		printNotes(cmd, args[0], warnings)
		return os.WriteFile(output, project.Marshal(), 0o666)
	}
	return command
}

func checkOutput(input, output string) error {
	switch {
	case output == "":
		return usagef("name the file to write with -o")
	case sameFile(input, output):
		return usagef("%s: the result would overwrite its source", output)
	}
	return nil
}

// inFile names the file on each line of an error.
func inFile(path string, err error) error {
	return errors.New(path + ": " + strings.ReplaceAll(err.Error(), "\n", "\n"+path+": "))
}

func printNotes(cmd *cobra.Command, path string, notes []plcopen.Note) {
	for _, note := range notes {
		fmt.Fprintf(cmd.ErrOrStderr(), "%s: warning: %s\n", path, note)
	}
}
