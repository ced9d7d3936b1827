package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"baylogic/internal/devicekey"
	"baylogic/internal/link"
)

const deviceHelp = "DEVICE is tcp://HOST:PORT or serial:PATH?baud=115200. Its key comes from " + devicekey.Variable + " or --key-file."

func checkDeviceAddress(address string) error {
	if _, err := link.ParseAddress(address); err != nil {
		return usagef("%w", err)
	}
	return nil
}

// onDevice runs work over a link that lasts as long as it does.
func onDevice(cmd *cobra.Command, address string, work func(*link.Client) error) error {
	if err := checkDeviceAddress(address); err != nil {
		return err
	}
	cmd.SetContext(link.WithUser(cmd.Context(), localUser()))
	client, err := dialWithKey(cmd, address)
	if err != nil {
		return err
	}
	defer client.Close()
	return work(client)
}

// assigner is Client.Set or Client.Drive.
type assigner func(*link.Client, context.Context, string, []link.Assignment) ([]link.Reading, error)

// runAssignments carries out a command of the form DEVICE NAME=VALUE...
func runAssignments(cmd *cobra.Command, args []string, assign assigner) error {
	values, err := parseAssignments(args[1:])
	if err != nil {
		return err
	}
	return onDevice(cmd, args[0], func(client *link.Client) error {
		readings, err := assign(client, cmd.Context(), "", values)
		if err != nil {
			return err
		}
		return printReadings(cmd, readings)
	})
}

func parseAssignments(args []string) ([]link.Assignment, error) {
	values := make([]link.Assignment, len(args))
	for i, arg := range args {
		// A label may hold an equals sign; a value never does.
		at := strings.LastIndex(arg, "=")
		if at < 1 {
			return nil, usagef("%q is not NAME=VALUE", arg)
		}
		values[i] = link.Assignment{Name: strings.TrimSpace(arg[:at]), Value: strings.TrimSpace(arg[at+1:])}
	}
	return values, nil
}

func printReadings(cmd *cobra.Command, readings []link.Reading) error {
	var text strings.Builder
	for _, reading := range readings {
		fmt.Fprintf(&text, "%s=%s\n", reading.Name, reading.Value)
	}
	_, err := fmt.Fprint(cmd.OutOrStdout(), text.String())
	return err
}
