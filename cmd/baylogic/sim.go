package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"baylogic/devlib"
	"baylogic/internal/comtrade"
	"baylogic/internal/sim"
	"baylogic/internal/table"
	"baylogic/internal/textfile"
	"baylogic/vm"
)

func init() { commands = append(commands, newSimCommand) }

func newSimCommand() *cobra.Command {
	var length, stimulus, record string
	var watch, maps []string
	command := &cobra.Command{
		Use:   "sim PROGRAM --for TIME --watch A,B,…",
		Short: "Run a program in virtual time, and print the watched values as they change",
		Long:  "Run a program in virtual time, as fast as it goes, and print a table of the watched values.\n" + programHelp,
		Example: "  baylogic sim feeder.bay.json --for 1s --watch BO0.0,TON[0].Q --stimulus fault.csv\n" +
			"  baylogic sim feeder.bay.json --for 1s --watch BO0.0 --record fault.cfg --map I3P0=Ia,Ib,Ic --map BI0.0=Trip",
		Args: cobra.ExactArgs(1),
	}
	command.Flags().StringVar(&length, "for", "", "how much `TIME` to run, such as 500ms or 2s")
	command.Flags().StringSliceVar(&watch, "watch", nil, "the `NAMES` to print: addresses, labels, block outputs or settings")
	command.Flags().StringVar(&stimulus, "stimulus", "", "a `CSV` table of inputs: the column ms, then one for each cell")
	command.Flags().StringVar(&record, "record", "", "a COMTRADE `FILE` (.cfg or .cff) to play from time 0")
	command.Flags().StringArrayVar(&maps, "map", nil, "`INPUT=CHANNELS` of the record, by name or by number from 1; once for each input")
	open, openRecord := addProgramFlags(command), addRecordFlags(command)
	command.RunE = func(cmd *cobra.Command, args []string) error {
		end, err := devlib.ParseValue(length, devlib.Time)
		switch {
		case length == "" || len(watch) == 0:
			return usagef("--for and --watch are both needed")
		case err != nil:
			return usagef("--for: %w", err)
		case end.Duration() < 0:
			return usagef("--for: the time cannot be negative")
		case record == "" && (len(maps) > 0 || cmd.Flags().Changed("encoding")):
			return usagef("--map and --encoding go with --record")
		}
		mappings, err := parseMappings(maps)
		if err != nil {
			return err
		}
		file, err := open(args[0])
		if err != nil {
			return err
		}
		var sources []sim.Source
		changes := &sim.Stimulus{}
		if stimulus != "" {
			if changes, err = openStimulus(cmd, stimulus, file.Program); err != nil {
				return err
			}
			sources = append(sources, changes)
		}
		if record != "" {
			opened, err := openRecord(record)
			if err != nil {
				return err
			}
			playback, err := newPlayback(opened, file.Program, mappings, changes)
			if err != nil {
				return fmt.Errorf("%s: %w", record, err)
			}
			playback.WarnOfEnd(end.Duration())
			printRecordWarnings(cmd, record, playback.Warnings)
			sources = append(sources, playback)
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

func parseMappings(texts []string) ([]sim.Mapping, error) {
	mappings := make([]sim.Mapping, len(texts))
	for i, text := range texts {
		var err error
		if mappings[i], err = sim.ParseMapping(text); err != nil {
			return nil, usagef("--map: %w", err)
		}
	}
	return mappings, nil
}

// newPlayback never plays a guess: with no mappings it only proposes some.
func newPlayback(record *comtrade.Record, program *vm.Program, mappings []sim.Mapping, stimulus *sim.Stimulus) (*sim.Playback, error) {
	if len(mappings) == 0 {
		proposal := ""
		for _, mapping := range sim.MatchRecord(record, program) {
			proposal += " --map " + mapping.String()
		}
		return nil, usagef("--map must say which channels drive which inputs, perhaps%s", cmp.Or(proposal, " --map I3P0=Ia,Ib,Ic"))
	}
	playback, err := sim.NewPlayback(record, program, mappings)
	if err != nil {
		return nil, err
	}
	return playback, playback.CheckAgainst(stimulus)
}
