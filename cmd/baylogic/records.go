package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"baylogic/internal/comtrade"
	"baylogic/internal/link"
)

func init() { commands = append(commands, newRecordsCommand) }

func newRecordsCommand() *cobra.Command {
	var asJSON bool
	var output string
	command := &cobra.Command{
		Use:   "records DEVICE [NUMBER -o FILE]",
		Short: "List a device's disturbance records, or fetch one",
		Long:  "List the records that a device holds, the oldest first. With a NUMBER, or \"last\", fetch that one as COMTRADE.\n" + deviceHelp,
		Example: "  baylogic records tcp://127.0.0.1:7100\n" +
			"  baylogic records tcp://127.0.0.1:7100 last -o fault.cfg",
		Args: cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			ending := strings.ToLower(filepath.Ext(output))
			if len(args) == 1 && output != "" || len(args) == 2 && ending != ".cfg" && ending != ".cff" {
				return usagef("to fetch a record, give its NUMBER and -o with a .cfg or .cff file")
			}
			return onDevice(cmd, args[0], func(client *link.Client) error {
				records, err := client.Records(cmd.Context())
				switch {
				case err != nil:
					return err
				case len(args) == 1:
					return printRecords(cmd.OutOrStdout(), records, asJSON)
				}
				wanted, err := pickRecord(records, args[1])
				if err != nil {
					return err
				}
				file, err := client.Record(cmd.Context(), wanted.Key)
				if err != nil {
					return err
				}
				if ending == ".cff" {
					return os.WriteFile(output, file, 0o666)
				}
				return saveAsPair(output, file)
			})
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "list a JSON object a line")
	command.Flags().StringVarP(&output, "output", "o", "", "write the record to `FILE`: a .cff, or a .cfg with its .dat beside it")
	return command
}

func printRecords(out io.Writer, records []link.RecordInfo, asJSON bool) error {
	var text bytes.Buffer
	for _, r := range records {
		if asJSON {
			_ = json.NewEncoder(&text).Encode(r) // it has just come as JSON
			continue
		}
		if r.Cut != "" {
			r.Cause += ", cut short by " + r.Cut
		}
		fmt.Fprintf(&text, "%4d  %s  %6.3fs  %s\n", r.Number, r.Trigger.Local().Format(eventTime), r.End.Sub(r.Start).Seconds(), printable(r.Cause))
	}
	_, err := text.WriteTo(out)
	return err
}

func pickRecord(records []link.RecordInfo, number string) (link.RecordInfo, error) {
	if len(records) == 0 {
		return link.RecordInfo{}, errors.New("the device holds no records")
	}
	last := records[len(records)-1]
	if strings.EqualFold(number, "last") {
		return last, nil
	}
	if i := slices.IndexFunc(records, func(r link.RecordInfo) bool { return strconv.FormatInt(r.Number, 10) == number }); i >= 0 {
		return records[i], nil
	}
	return link.RecordInfo{}, fmt.Errorf("the device holds no record %.20q: its numbers run from %d to %d", number, records[0].Number, last.Number)
}

// saveAsPair writes the revision of 1999 in BINARY, which nearly every viewer reads.
func saveAsPair(path string, cff []byte) error {
	record, err := comtrade.Read([]comtrade.File{comtrade.Bytes("record.cff", cff)}, comtrade.Options{})
	if err != nil {
		return err
	}
	var cfg, dat bytes.Buffer
	if err := comtrade.Write(&cfg, &dat, record, comtrade.Layout{Revision: 1999, Format: comtrade.Binary}); err != nil {
		return err
	}
	if err := os.WriteFile(strings.TrimSuffix(path, filepath.Ext(path))+".dat", dat.Bytes(), 0o666); err != nil {
		return err
	}
	return os.WriteFile(path, cfg.Bytes(), 0o666)
}
