package main

import (
	"cmp"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"baylogic/internal/link"
	"baylogic/internal/program"
)

func init() { commands = append(commands, newDownloadCommand) }

func newDownloadCommand() *cobra.Command {
	var options link.DownloadOptions
	command := &cobra.Command{
		Use:   "download DEVICE PROGRAM",
		Short: "Send a program to a device, and have it run",
		Long: "Send a program. The device checks and stores it, and changes over between two scans.\n" +
			"Blocks that are still there keep their state, and settings that were changed on site are kept.\n" + deviceHelp + "\n" + programHelp,
		Example: "  baylogic download tcp://127.0.0.1:7100 feeder.bay.json",
		Args:    cobra.ExactArgs(2),
	}
	addChangeoverFlags(command, &options.InstallOptions)
	open := addProgramFlags(command)

	command.RunE = func(cmd *cobra.Command, args []string) error {
		if err := checkDeviceAddress(args[0]); err != nil {
			return err
		}
		file, err := open(args[1])
		if err != nil {
			return err
		}
		options.Progress = progressPrinter(cmd.ErrOrStderr())
		return onDevice(cmd, args[0], func(client *link.Client) error {
			installed, err := client.Download(cmd.Context(), packageOf(file), options)
			return printInstalled(cmd, installed, err)
		})
	}
	return command
}

func addChangeoverFlags(command *cobra.Command, options *link.InstallOptions) {
	command.Flags().BoolVar(&options.Cold, "cold", false, "start every block, output and retained cell afresh")
	command.Flags().BoolVar(&options.ProjectSettings, "project-settings", false, "give up the site's settings for the project's")
	command.Flags().Func("if-running", "refuse unless the program with this `CHECKSUM` is running", func(checksum string) error {
		options.Expect = &checksum
		return nil
	})
}

func printInstalled(cmd *cobra.Command, installed link.Installed, err error) error {
	// Also beside an error: the device may have accepted the program and then fallen silent.
	for _, difference := range installed.Differences {
		fmt.Fprintln(cmd.ErrOrStderr(), describeDifference(difference))
	}
	for _, notice := range installed.Released {
		fmt.Fprintln(cmd.ErrOrStderr(), notice)
	}
	if err == nil {
		_, err = fmt.Fprintln(cmd.OutOrStdout(), installed.Program)
	}
	return err
}

func packageOf(file *program.File) link.Package {
	p := link.Package{Name: file.Name, Source: file.Source, Code: file.Code, Identities: file.Identities}
	if file.Drawing != nil {
		p.Name, p.Drawing = cmp.Or(file.Drawing.Name, file.Name), true
	}
	return p
}

// progressPrinter prints a line for each step, and for each tenth of the bytes before that.
func progressPrinter(out io.Writer) func(link.Progress) {
	shownTenths := -1
	return func(p link.Progress) {
		switch p.Step {
		case link.Sending:
			if tenths := 10 * p.Bytes / p.Total; tenths > shownTenths {
				shownTenths = tenths
				fmt.Fprintf(out, "sending   %d of %d bytes (%d%%)\n", p.Bytes, p.Total, 100*p.Bytes/p.Total)
			}
		case link.Sent:
			fmt.Fprintf(out, "sent      the device has all %d bytes\n", p.Total)
		case link.Accepted:
			fmt.Fprintln(out, "accepted  the program passed the device's checks and is stored")
		case link.Running:
			fmt.Fprintln(out, "running   the device has scanned it")
		}
	}
}

func describeDifference(d link.Difference) string {
	name := d.Name
	if d.Label != "" {
		name += fmt.Sprintf(" (%q)", d.Label)
	}
	if d.Group != 0 {
		name += fmt.Sprintf(" in group %d", d.Group)
	}
	switch d.Outcome {
	case link.Restored:
		return fmt.Sprintf("site setting %s: back at %s, as it was under this program", name, d.Site)
	case link.Kept:
		return fmt.Sprintf("site setting %s: kept at %s; the project has %s, which --project-settings puts in force", name, d.Site, d.Project)
	case link.Replaced:
		return fmt.Sprintf("site setting %s: was %s, and is now the project's %s", name, d.Site, d.Project)
	}
	return fmt.Sprintf("site setting %s: was %s, and is dropped: the new program does not have that setting", name, d.Site)
}
