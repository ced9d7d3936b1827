package main

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"baylogic/devlib"
	"baylogic/vm"
)

func init() { commands = append(commands, newCheckCommand) }

func newCheckCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "check PROGRAM",
		Short:   "Run a device's checks, and show memory and time against the budgets",
		Long:    "Run the checks that a device makes before it takes a program, and show what the program uses.\n" + programHelp,
		Example: "  baylogic check feeder.bay.json",
		Args:    cobra.ExactArgs(1),
	}
	open := addProgramFlags(command)
	command.RunE = func(cmd *cobra.Command, args []string) error {
		file, err := open(args[0])
		if err != nil {
			return err
		}
		return printUsage(cmd.OutOrStdout(), file.Program)
	}
	return command
}

func printUsage(out io.Writer, program *vm.Program) error {
	percent := func(used, budget int64) float64 { return 100 * float64(used) / float64(budget) }
	usage, library := program.Usage(), program.Library()
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "program\t%s\nlibrary\t%s, version %d\nblocks\t%d\n", program.Checksum(), library.Name, library.Version, usage.Blocks)
	fmt.Fprintf(table, "memory\t%d of %d bytes (%.1f%%)\n", usage.Memory, usage.MemoryBudget, percent(int64(usage.Memory), int64(usage.MemoryBudget)))
	for _, task := range usage.Tasks {
		fmt.Fprintf(table, "time, %s\t%s of %s (%.1f%%)\n", task.Task, devlib.TimeValue(task.Time).Literal(), devlib.TimeValue(task.Budget), percent(int64(task.Time), int64(task.Budget)))
	}
	return table.Flush()
}
