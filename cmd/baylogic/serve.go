package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"baylogic/internal/link"
	"baylogic/internal/workbench"
)

func init() { commands = append(commands, newServeCommand) }

func newServeCommand() *cobra.Command {
	var place serverPlace
	command := &cobra.Command{
		Use:     "serve",
		Short:   "Run the server with the browser app",
		Long:    "Run the server with the browser app, and print a link that signs a browser in.",
		Example: "  baylogic serve --listen 127.0.0.1:8080 --data /var/lib/baylogic",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return place.open(cmd, func(w *workbench.Workbench) error { return serve(cmd, w) })
		},
	}
	place.addFlags(command, "data")
	return command
}

// serverPlace is where a server listens and keeps its data.
type serverPlace struct{ listen, folder string }

func (p *serverPlace) addFlags(command *cobra.Command, folder string) {
	command.Flags().StringVar(&p.listen, "listen", "127.0.0.1:8080", "the `ADDR` to listen on, as HOST:PORT; port 0 takes a free one")
	command.Flags().StringVar(&p.folder, "data", folder, "the `DIR` that holds the database and the access key")
}

func (p *serverPlace) open(cmd *cobra.Command, work func(*workbench.Workbench) error) error {
	address, err := link.ParseListen(p.listen)
	if err != nil {
		return usagef("--listen %q: write HOST:PORT with a port up to 65535, as in 127.0.0.1:8080", p.listen)
	}
	if p.folder == "" {
		return usagef("--data needs a folder")
	}
	w, err := workbench.Open(cmd.Context(), p.folder, address.HostPort)
	if err != nil {
		return err
	}
	return errors.Join(work(w), w.Close())
}

func serve(cmd *cobra.Command, w *workbench.Workbench) error {
	if w.Exposed() {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning: other machines can reach this server, and plain HTTP does not hide the access key; put a TLS proxy in front of it")
	}
	fmt.Fprintln(cmd.ErrOrStderr(), "Baylogic is running; Ctrl+C stops it. This link signs you in:")
	fmt.Fprintln(cmd.OutOrStdout(), w.Link())
	return w.Serve(cmd.Context())
}
