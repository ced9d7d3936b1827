// Package sim runs a program in virtual time, on the same machine that a device runs.
package sim

import (
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"time"

	"baylogic/devlib"
	"baylogic/vm"
)

// Source gives a machine its inputs before the scan at now.
type Source interface {
	Feed(machine *vm.Machine, now time.Duration)
}

// Run scans from a cold start up to, and not including, the end. It calls observe after each instant.
func Run(ctx context.Context, program *vm.Program, end time.Duration, sources []Source, observe func(*vm.Machine, time.Duration) error) error {
	const scansBetweenChecks = 1024
	machine := vm.NewMachine(program)
	for count := 0; machine.Next() < end; count++ {
		now := machine.Next()
		if count%scansBetweenChecks == 0 && ctx.Err() != nil {
			return fmt.Errorf("stopped at %s", devlib.TimeValue(now))
		}
		for _, source := range sources {
			source.Feed(machine, now)
		}
		machine.Scan()
		if err := observe(machine, now); err != nil {
			return err
		}
	}
	return nil
}

// Trace runs the program and writes a table of the watched names: a row for time 0, and one for each change.
func Trace(ctx context.Context, out io.Writer, program *vm.Program, end time.Duration, sources []Source, watch []string) error {
	refs := make([]vm.Ref, len(watch))
	for i, name := range watch {
		var err error
		if refs[i], err = program.Lookup(name); err != nil {
			return fmt.Errorf("cannot watch %s: %w", name, err)
		}
	}
	writer := csv.NewWriter(out)
	defer writer.Flush()
	if err := writer.Write(append([]string{timeColumn}, watch...)); err != nil {
		return err
	}
	values, row := make([]devlib.Value, len(refs)), make([]string, 1+len(refs))
	err := Run(ctx, program, end, sources, func(machine *vm.Machine, now time.Duration) error {
		changed := now == 0
		for i := range refs {
			if value := machine.Get(refs[i]); value != values[i] {
				// Two TIMEs can differ and still print the same.
				text := refs[i].Format(value)
				values[i], row[1+i], changed = value, text, changed || text != row[1+i]
			}
		}
		if !changed {
			return nil
		}
		row[0] = fmt.Sprintf("%d.%03d", now/time.Millisecond, now%time.Millisecond/time.Microsecond)
		return writer.Write(row)
	})
	if err != nil {
		return err
	}
	writer.Flush()
	return writer.Error()
}
