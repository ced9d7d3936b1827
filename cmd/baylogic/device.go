package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"

	"github.com/spf13/cobra"

	"baylogic/devlib"
	"baylogic/internal/device"
	"baylogic/internal/devicekey"
	"baylogic/internal/link"
)

func init() { commands = append(commands, newDeviceCommand) }

type deviceFlags struct {
	folder, listen, serial, library string
	exitWithStdin                   bool
}

func newDeviceCommand() *cobra.Command {
	var f deviceFlags
	command := &cobra.Command{
		Use:   "device --data DIR (--listen ADDR | --serial PATH)",
		Short: "Run a device",
		Long: "Run a device until it is interrupted. It keeps its program and settings in DIR, and starts from them.\n" +
			"Tools need its key, which comes from --key-file, or " + devicekey.Variable + ", or is made in DIR at the first start.",
		Example: "  baylogic device --data bay1 --listen 127.0.0.1:7100\n" +
			"  baylogic device --data bay1 --serial '/dev/ttyUSB0?baud=9600'",
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return runDevice(cmd, f) },
	}
	flags := command.Flags()
	flags.StringVar(&f.folder, "data", "", "keep the program and settings in `DIR`")
	flags.StringVar(&f.listen, "listen", "", "wait for tools on `ADDR`, which is HOST:PORT; port 0 takes a free one")
	flags.StringVar(&f.serial, "serial", "", "wait for a tool on the serial port `PATH`, or PATH?baud=9600")
	flags.StringVar(&f.library, "library", devlib.DefaultName, "the device's library: a built-in `NAME`, or a file")
	flags.BoolVar(&f.exitWithStdin, "exit-with-stdin", false, "stop when standard input closes, so as not to outlive a parent")
	flags.Lookup("exit-with-stdin").Hidden = true
	addKeyFileFlag(command)
	return command
}

func (f deviceFlags) address() (link.Address, error) {
	switch {
	case f.listen != "" && f.serial == "":
		return link.ParseListen(f.listen)
	case f.serial != "" && f.listen == "":
		return link.ParseSerial(f.serial)
	}
	return link.Address{}, usagef("give one of --listen and --serial")
}

func runDevice(cmd *cobra.Command, f deviceFlags) error {
	if f.folder == "" {
		return usagef("give the device a folder with --data")
	}
	address, err := f.address()
	if err != nil {
		return usagef("%w", err)
	}
	library, err := openLibrary(f.library)
	if err != nil {
		return err
	}
	key, keySource, err := devicekey.ForDevice(keyFile(cmd), f.folder)
	if err != nil {
		return err
	}
	// The key and the port come first, so that a device which nobody could reach never scans.
	port, err := link.Listen(address)
	if err != nil {
		return err
	}
	device.ClaimProcess()
	logWriter := device.NewLogWriter(cmd.ErrOrStderr())
	defer logWriter.Close()
	log := slog.New(slog.NewTextHandler(logWriter, nil))
	running, err := device.Open(device.Config{Folder: f.folder, Library: library, Log: log})
	if err != nil {
		port.Close()
		return err
	}
	if key.IsZero() {
		if key, err = devicekey.Make(f.folder); err != nil {
			return errors.Join(err, port.Close(), running.Close())
		}
		fmt.Fprintf(cmd.ErrOrStderr(), "made a key for this device, which its tools need; it is in %s\n", keySource)
	} else {
		fmt.Fprintf(cmd.ErrOrStderr(), "the device's key is in %s\n", keySource)
	}

	ctx, stop := context.WithCancel(cmd.Context())
	defer stop()
	if f.exitWithStdin {
		go func() {
			_, _ = io.Copy(io.Discard, cmd.InOrStdin())
			stop()
		}()
	}
	fmt.Fprintf(cmd.OutOrStdout(), "listening on %s\n", port.Address)
	port.Serve(ctx, running, key, log)
	return running.Close()
}
