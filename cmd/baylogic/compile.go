package main

import (
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
)

func init() { commands = append(commands, newCompileCommand) }

func newCompileCommand() *cobra.Command {
	var output string
	command := &cobra.Command{
		Use:     "compile PROJECT",
		Short:   "Compile a project to intermediate code",
		Long:    "Print the intermediate code of a .bay.json project. All errors are listed at once; warnings do not fail it.",
		Example: "  baylogic compile feeder.bay.json -o feeder.rpn",
		Args:    cobra.ExactArgs(1),
	}
	command.Flags().StringVarP(&output, "output", "o", "", "write to `FILE` instead of standard output")
	open := addProgramFlags(command)
	command.RunE = func(cmd *cobra.Command, args []string) error {
		if sameFile(args[0], output) {
			return usagef("%s: the code would overwrite the project", output)
		}
		file, err := open(args[0])
		switch {
		case err != nil:
			return err
		case file.Drawing == nil:
			return fmt.Errorf("%s is intermediate code already: use check to verify it", args[0])
		case output != "":
			return os.WriteFile(output, []byte(file.Code), 0o666)
		}
		_, err = io.WriteString(cmd.OutOrStdout(), file.Code)
		return err
	}
	return command
}

func sameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}
