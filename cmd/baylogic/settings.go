package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"baylogic/internal/link"
	"baylogic/internal/settingsheet"
	"baylogic/internal/table"
)

func init() { commands = append(commands, newSettingsCommand) }

type settingsOptions struct {
	group           int
	from, to, sheet string
	asJSON, dryRun  bool
}

func newSettingsCommand() *cobra.Command {
	var o settingsOptions
	command := &cobra.Command{
		Use:     "settings DEVICE",
		Short:   "List a device's settings, or export or import a setting sheet",
		Long:    "List one setting group, or exchange it with a sheet in xlsx or CSV. An import writes every row, or none.\n" + deviceHelp,
		Example: "  baylogic settings tcp://127.0.0.1:7100 --export feeder.xlsx\n  baylogic settings tcp://127.0.0.1:7100 --group 2 --import feeder.xlsx --dry-run",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			format := table.Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(o.to), ".")))
			switch err := checkGroupFlags(cmd, "group"); {
			case err != nil:
				return err
			case o.to != "" && format != table.CSV && format != table.XLSX:
				return usagef("%s: the name must end in .xlsx or .csv", o.to)
			case o.from == "" && (o.dryRun || o.sheet != "" || cmd.Flags().Changed("import")):
				return usagef("--dry-run and --sheet go with --import FILE")
			case o.from != "" && o.to != "" || o.asJSON && o.from+o.to != "":
				return usagef("give only one of --import, --export and --json")
			}
			return onDevice(cmd, args[0], func(client *link.Client) error {
				list, err := client.Settings(cmd.Context())
				o.group = cmp.Or(o.group, list.Active)
				switch {
				case err != nil:
					return err
				case list.Program == "":
					return errors.New("the device holds no program; download one first")
				case o.from != "":
					return importSettings(cmd, client, list, o)
				case o.to != "":
					var file bytes.Buffer
					if err := table.Write(&file, format, settingsheet.Sheet(list.Settings, o.group, "")); err != nil {
						return fmt.Errorf("%s: %w", o.to, err)
					}
					return os.WriteFile(o.to, file.Bytes(), 0o666)
				}
				for i, s := range list.Settings {
					list.Settings[i].Value, list.Settings[i].Site = s.In(o.group), s.In(o.group) != s.Project
				}
				if o.asJSON {
					return json.NewEncoder(cmd.OutOrStdout()).Encode(list)
				}
				return printSettings(cmd.OutOrStdout(), list.Settings, o.group)
			})
		},
	}
	flags := command.Flags()
	flags.IntVar(&o.group, "group", 0, "work on group `N` instead of the active one")
	flags.StringVar(&o.to, "export", "", "write the group to `FILE`, which ends in .xlsx or .csv")
	flags.StringVar(&o.from, "import", "", "write the values of `FILE` to the group")
	flags.StringVar(&o.sheet, "sheet", "", "the `NAME` of the sheet to import, where a workbook has several")
	flags.BoolVar(&o.dryRun, "dry-run", false, "print what an import would change, and change nothing")
	flags.BoolVar(&o.asJSON, "json", false, "print one JSON object")
	return command
}

func printSettings(out io.Writer, settings []link.Setting, group int) error {
	columns := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(columns, "setting\tgroup %d\tproject\tunit\tmin\tmax\tstep\tlabel\n", group)
	for _, s := range settings {
		fmt.Fprintln(columns, strings.Join([]string{s.Name, s.Value, s.Project, s.Unit, s.Min, s.Max, s.Step, s.Label}, "\t"))
	}
	return columns.Flush()
}

func importSettings(cmd *cobra.Command, client *link.Client, list link.Settings, o settingsOptions) error {
	file, err := os.Open(o.from)
	if err != nil {
		return err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, settingsheet.MaxBytes+1))
	if err != nil {
		return err
	}
	read, err := settingsheet.Read(data, o.sheet, list.Settings, o.group)
	switch {
	case err != nil:
		return fmt.Errorf("%s: %w", o.from, err)
	case o.sheet == "" && len(read.Sheets) > 1:
		return fmt.Errorf("%s: the sheets %q all hold settings; choose one with --sheet", o.from, read.Sheets)
	case len(read.Refused) > 0:
		var text strings.Builder
		for _, row := range read.Refused {
			fmt.Fprintf(&text, "%s: row %d, %q: %s\n", o.from, row.Row, row.Name, row.Cause)
		}
		return errors.New(text.String() + "nothing was changed")
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "settings: %d differ, %d agree, %d are not in the sheet\n", len(read.Changes), read.Same, read.Absent)
	if len(read.Changes) == 0 {
		return nil
	}
	change := link.SettingChange{Program: list.Program, Group: o.group, Active: list.Active}
	for _, c := range read.Changes {
		change.Values = append(change.Values, link.Assignment{Name: c.Name, Value: c.Value})
		change.Old = append(change.Old, link.Assignment{Name: c.Name, Value: c.Old})
	}
	return changeSettings(cmd, client, link.SettingsRequest{Set: &change, Preview: o.dryRun})
}
