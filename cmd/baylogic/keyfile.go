package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/user"

	"github.com/spf13/cobra"

	"baylogic/internal/devicekey"
	"baylogic/internal/link"
)

const keyFileFlag = "key-file"

func addKeyFileFlag(command *cobra.Command) {
	command.Flags().String(keyFileFlag, "", "read the device's key from `FILE`, instead of "+devicekey.Variable)
}

func keyFile(cmd *cobra.Command) string {
	file, _ := cmd.Flags().GetString(keyFileFlag) // a command without the flag has no file
	return file
}

// dialWithKey adds the cure to a failure that the key is to blame for.
func dialWithKey(cmd *cobra.Command, address string) (*link.Client, error) {
	key, err := devicekey.Given(keyFile(cmd))
	if err != nil {
		return nil, err
	}
	const hint = "a device says where its key is when it starts"
	client, err := link.Dial(cmd.Context(), address, key)
	switch {
	case errors.Is(err, link.ErrNoKey):
		err = fmt.Errorf("%s: %w; set %s or give --%s (%s)", address, link.ErrNoKey, devicekey.Variable, keyFileFlag, hint)
	case errors.Is(err, link.ErrWrongKey):
		err = fmt.Errorf("%s: %w; check %s (%s)", address, link.ErrWrongKey, cmp.Or(keyFile(cmd), devicekey.Variable), hint)
	}
	return client, err
}

// localUser names whoever runs a command, as NAME@HOST, which sets them apart from the server's accounts.
func localUser() string {
	name := "unknown"
	if current, err := user.Current(); err == nil {
		name = current.Username
	}
	host, _ := os.Hostname()
	return name + "@" + host
}
