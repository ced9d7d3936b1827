package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"baylogic/internal/program"
)

const programHelp = "PROGRAM is a project (.bay.json) or intermediate code (.rpn)."

// addProgramFlags gives the function that opens a program for the command, and prints its warnings.
func addProgramFlags(command *cobra.Command) func(path string) (*program.File, error) {
	libraries := addLibraryFlag(command)
	return func(path string) (*program.File, error) {
		resolver, err := libraries()
		if err != nil {
			return nil, err
		}
		file, err := program.Open(path, resolver)
		if err != nil {
			return nil, err
		}
		for _, warning := range file.Warnings {
			fmt.Fprintln(command.ErrOrStderr(), warning)
		}
		return file, nil
	}
}
