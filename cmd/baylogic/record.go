package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/spf13/cobra"

	"baylogic/internal/comtrade"
	"baylogic/internal/textfile"
)

func init() { commands = append(commands, newRecordCommand) }

func newRecordCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "record info FILE",
		Short:   "Describe a COMTRADE record",
		Long:    "Describe a COMTRADE record. FILE is a .cff file, or a .cfg file with its .dat beside it.",
		Example: "  baylogic record info fault.cfg --json",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 2 || args[0] != "info" {
				return usagef("give the word info and one file")
			}
			return nil
		},
	}
	asJSON := command.Flags().Bool("json", false, "print JSON")
	open := addRecordFlags(command)
	command.RunE = func(cmd *cobra.Command, args []string) error {
		record, err := open(args[1])
		if err != nil {
			return err
		}
		if !*asJSON {
			return printRecord(cmd.OutOrStdout(), record.Describe())
		}
		encoder := json.NewEncoder(cmd.OutOrStdout())
		encoder.SetEscapeHTML(false)
		return encoder.Encode(record.Describe())
	}
	return command
}

// addRecordFlags gives the function that opens a record as the flags say, and prints its warnings.
func addRecordFlags(command *cobra.Command) func(path string) (*comtrade.Record, error) {
	var options comtrade.Options
	command.Flags().StringVar(&options.Encoding, "encoding", "", "the `NAME` of the record's text encoding, such as gb18030, windows-1251 or ibm866 (default: detected)")
	return func(path string) (*comtrade.Record, error) {
		if _, err := textfile.Encoding(cmp.Or(options.Encoding, "utf-8")); err != nil {
			return nil, usagef("--encoding: %w", err)
		}
		record, err := comtrade.Open(path, options)
		if err != nil {
			return nil, err
		}
		printRecordWarnings(command, path, record.Warnings)
		return record, nil
	}
}

func printRecordWarnings(command *cobra.Command, path string, warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintf(command.ErrOrStderr(), "%s: warning: %s\n", path, warning)
	}
}

func printRecord(out io.Writer, d comtrade.Description) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	row := func(fields ...any) {
		texts := make([]string, len(fields))
		for i, field := range fields {
			// A file's text must not steer the terminal.
			texts[i] = strings.Join(strings.FieldsFunc(fmt.Sprint(field), unicode.IsControl), " ")
		}
		fmt.Fprintln(table, strings.Join(texts, "\t"))
	}
	row("Station", d.Station)
	row("Device", d.Device)
	row("Revision", fmt.Sprintf("%d, %s, %s", d.Revision, d.Format, d.Encoding))
	row("Frequency", fmt.Sprintf("%g Hz", d.Frequency))
	row("Start", formatKnown("%s", d.Start))
	row("Trigger", formatKnown("%s", d.Trigger))
	row("Samples", fmt.Sprintf("%d over %.6g s, %s", d.Samples, d.Duration, describeRates(d.Rates)))
	if len(d.Analog) > 0 {
		row()
		row("Analog", "Unit", "Min", "Max", "Missing", "Name")
	}
	for i, channel := range d.Analog {
		row(i+1, channel.Unit, formatKnown("%.6g", channel.Min), formatKnown("%.6g", channel.Max), channel.Missing, channel.Name)
	}
	if len(d.Status) > 0 {
		row()
		row("Status", "Changes", "Name")
	}
	for i, channel := range d.Status {
		row(i+1, channel.Changes, channel.Name)
	}
	return table.Flush()
}

func formatKnown[T any](format string, value *T) string {
	if value == nil {
		return "-"
	}
	return fmt.Sprintf(format, *value)
}

func describeRates(rates []comtrade.RateDescription) string {
	if len(rates) == 0 {
		return "by time stamps"
	}
	low, high := rates[0].Hertz, rates[0].Hertz
	for _, rate := range rates {
		low, high = min(low, rate.Hertz), max(high, rate.Hertz)
	}
	if low == high {
		return fmt.Sprintf("at %.6g Hz", low)
	}
	return fmt.Sprintf("at %d rates from %.6g to %.6g Hz", len(rates), low, high)
}
