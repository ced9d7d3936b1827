package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"baylogic/devlib"
	"baylogic/internal/sim"
	"baylogic/internal/table"
	"baylogic/internal/textfile"
	"baylogic/vm"
)

func init() { commands = append(commands, newSimCommand) }

func newSimCommand() *cobra.Command {
	var length, stimulus string
	var watch []string
	command := &cobra.Command{
		Use:     "sim PROGRAM --for TIME --watch A,B,…",
		Short:   "Run a program in virtual time, and print the watched values as they change",
		Long:    "Run a program in virtual time, as fast as it goes, and print a table of the watched values.\n" + programHelp,
		Example: "  baylogic sim feeder.bay.json --for 1s --watch BO0.0,TON[0].Q --stimulus fault.csv",
		Args:    cobra.ExactArgs(1),
	}
	command.Flags().StringVar(&length, "for", "", "how much `TIME` to run, such as 500ms or 2s")
	command.Flags().StringSliceVar(&watch, "watch", nil, "the `NAMES` to print: addresses, labels, block outputs or settings")
	command.Flags().StringVar(&stimulus, "stimulus", "", "a `CSV` table of inputs: the column ms, then one for each cell")
	open := addProgramFlags(command)
	command.RunE = func(cmd *cobra.Command, args []string) error {
		end, err := devlib.ParseValue(length, devlib.Time)
		switch {
		case length == "" || len(watch) == 0:
			return usagef("--for and --watch are both needed")
		case err != nil:
			return usagef("--for: %w", err)
		case end.Duration() < 0:
			return usagef("--for: the time cannot be negative")
		}
		file, err := open(args[0])
		if err != nil {
			return err
		}
		var sources []sim.Source
		if stimulus != "" {
			source, err := openStimulus(cmd, stimulus, file.Program)
			if err != nil {
				return err
			}
			sources = append(sources, source)
		}
		return sim.Trace(cmd.Context(), cmd.OutOrStdout(), file.Program, end.Duration(), sources, watch)
	}
	return command
}

func openStimulus(cmd *cobra.Command, path string, program *vm.Program) (*sim.Stimulus, error) {
	data, err := textfile.ReadFile(path, table.MaxBytes)
	if err != nil {
		return nil, err
	}
	stimulus, err := sim.ParseStimulus(data, program)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for _, warning := range stimulus.Warnings {
		fmt.Fprintf(cmd.ErrOrStderr(), "%s: %s\n", path, warning)
	}
	return stimulus, nil
}
