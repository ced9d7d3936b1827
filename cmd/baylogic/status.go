package main

import (
	"encoding/json"
	"fmt"
	"io"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"baylogic/internal/link"
)

func init() { commands = append(commands, newStatusCommand) }

func newStatusCommand() *cobra.Command {
	var asJSON bool
	command := &cobra.Command{
		Use:     "status DEVICE",
		Short:   "Show what a device runs, and how well",
		Long:    "Show a device's program, mode, forces, scans, overruns and alarms.\n" + deviceHelp,
		Example: "  baylogic status tcp://127.0.0.1:7100 --json",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return onDevice(cmd, args[0], func(client *link.Client) error {
				status, err := client.Status(cmd.Context())
				if err != nil {
					return err
				}
				if asJSON {
					return json.NewEncoder(cmd.OutOrStdout()).Encode(status)
				}
				return printStatus(cmd.OutOrStdout(), status)
			})
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	return command
}

func forceLine(f link.Force) string {
	line := f.Name + "=" + f.Value
	if f.Label != "" {
		line += " (" + f.Label + ")"
	}
	if f.User != "" {
		line += " by " + f.User
	}
	return printable(line + " since " + f.Since.Local().Format(time.DateTime))
}

func printStatus(out io.Writer, s link.Status) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	if s.Program == "" {
		fmt.Fprintln(table, "program\tnone")
	} else {
		fmt.Fprintf(table, "program\t%s\nname\t%q\ndownloaded\t%s\n", s.Program, s.Name, s.DownloadedAt.Format(time.RFC3339))
	}
	fmt.Fprintf(table, "library\t%s, version %d\n", s.Library, s.LibraryVersion)
	fmt.Fprintf(table, "mode\t%s\n", s.Mode)
	for _, f := range s.Forces {
		fmt.Fprintf(table, "forced\t%s\n", forceLine(f))
	}
	fmt.Fprintf(table, "setting group\t%d\n", s.Group)
	fmt.Fprintf(table, "site settings\t%d\n", s.SiteSettings)
	fmt.Fprintf(table, "up for\t%v\n", time.Duration(s.UptimeMs/1000)*time.Second)
	fmt.Fprintf(table, "scans\t%d\noverruns\t%d\n", s.Scans, s.Overruns)
	fmt.Fprintf(table, "scan time\t%.3fms of %.3fms, longest %.3fms\n", float64(s.ScanNs)/1e6, float64(s.PeriodNs)/1e6, float64(s.MaxScanNs)/1e6)
	fmt.Fprintf(table, "latest start\t%.3fms late\n", float64(s.MaxLateNs)/1e6)
	if len(s.Alarms) == 0 {
		fmt.Fprintln(table, "alarms\tnone")
	}
	for _, alarm := range s.Alarms {
		fmt.Fprintf(table, "alarm\t%s\n", alarm.Message)
	}
	return table.Flush()
}
