// Command baylogic is the workbench's server, its device and its command line in one binary.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
)

const (
	exitRefused = 1
	exitUsage   = 2
)

// commands holds a constructor for each subcommand; every command's file adds its own.
var commands []func() *cobra.Command

// usageError is a fault in how a command was called, as against in what it was given to read.
type usageError struct{ error }

func usagef(format string, args ...any) error {
	return usageError{fmt.Errorf(format, args...)}
}

func main() {
	os.Exit(run())
}

func run() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// A second signal must still end a command that does not watch its context.
	context.AfterFunc(ctx, stop)

	started := false
	command, err := newRootCommand(&started).ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	fmt.Fprintln(os.Stderr, err)
	if started && !errors.As(err, new(usageError)) {
		return exitRefused
	}
	fmt.Fprintf(os.Stderr, "Usage: %s\nRun '%s --help' for more.\n", command.UseLine(), command.CommandPath())
	return exitUsage
}

// newRootCommand sets started once cobra has accepted the arguments: errors before that are usage errors.
func newRootCommand(started *bool) *cobra.Command {
	root := &cobra.Command{
		Use:           "baylogic COMMAND",
		Short:         "The workbench for substation protection and control logic",
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE:          func(*cobra.Command, []string) error { return usagef("no command given") },
	}
	for _, build := range commands {
		command := build()
		if strings.Contains(command.Use, "DEVICE") {
			addKeyFileFlag(command)
		}
		work := command.RunE
		command.RunE = func(cmd *cobra.Command, args []string) error {
			*started = true
			return work(cmd, args)
		}
		root.AddCommand(command)
	}
	return root
}
