package main

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"os"
	"regexp"
	"time"

	"github.com/spf13/cobra"

	"baylogic/internal/accounts"
	"baylogic/internal/link"
	"baylogic/internal/textfile"
	"baylogic/internal/workbench"
)

func init() { commands = append(commands, newServeCommand) }

func newServeCommand() *cobra.Command {
	var place serverPlace
	command := &cobra.Command{
		Use:   "serve",
		Short: "Run the server with the browser app",
		Long: "Run the server with the browser app, and print its address. Until there is an administrator, the\n" +
			"address is a link that creates one, once.",
		Example: "  baylogic serve --listen 127.0.0.1:8080 --data /var/lib/baylogic",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return place.open(cmd, func(w *workbench.Workbench) error { return serve(cmd, w, w.Link) })
		},
	}
	place.addFlags(command, "data")
	return command
}

// serverPlace is where a server listens and keeps its data, and how it is reached.
type serverPlace struct {
	listen, folder   string
	certificate, key string
	access           workbench.Access
}

func (p *serverPlace) addFlags(command *cobra.Command, folder string) {
	command.Flags().StringVar(&p.listen, "listen", "127.0.0.1:8080", "the `ADDR` to listen on, as HOST:PORT; port 0 takes a free one")
	command.Flags().StringVar(&p.folder, "data", folder, "the `DIR` that holds the database")
	command.Flags().StringSliceVar(&p.access.Hosts, "host", nil, "a `NAME` that the server answers to, besides localhost and IP addresses; may be repeated")
	command.Flags().StringVar(&p.certificate, "tls-cert", "", "serve HTTPS with the certificate chain in this PEM `FILE`")
	command.Flags().StringVar(&p.key, "tls-key", "", "the PEM `FILE` with the certificate's private key")
	command.Flags().DurationVar(&p.access.LoginLifetime, "login-lifetime", accounts.DefaultLifetime, "how long a login lasts, a `TIME` such as 30m or 8h")
}

func (p *serverPlace) open(cmd *cobra.Command, work func(*workbench.Workbench) error) error {
	address, err := link.ParseListen(p.listen)
	if err != nil {
		return usagef("--listen %q: write HOST:PORT with a port up to 65535, as in 127.0.0.1:8080", p.listen)
	}
	if p.folder == "" {
		return usagef("--data needs a folder")
	}
	if err := p.readAccess(address.HostPort); err != nil {
		return err
	}
	return p.run(cmd, address.HostPort, work)
}

// run starts the work afresh, on the same port, after each pause for a restore.
func (p *serverPlace) run(cmd *cobra.Command, listen string, work func(*workbench.Workbench) error) error {
	for {
		w, err := workbench.Open(cmd.Context(), p.folder, listen)
		if err != nil {
			return err
		}
		w.Access, listen = p.access, w.Address()
		if err := work(w); !errors.Is(err, workbench.ErrPaused) {
			return errors.Join(err, w.Close())
		}
		// A database that will not close cleanly may be the very reason for the restore.
		fmt.Fprintln(cmd.ErrOrStderr(), errors.Join(workbench.ErrPaused, w.Close()))
		if err := workbench.AwaitResume(cmd.Context(), p.folder); errors.Is(err, context.Canceled) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

var hostName = regexp.MustCompile(`^[A-Za-z0-9_.-]+$`)

func (p *serverPlace) readAccess(listen string) error {
	for _, host := range p.access.Hosts {
		if !hostName.MatchString(host) && net.ParseIP(host) == nil {
			return usagef("--host %q: write a name alone, as in baylogic.example.org", host)
		}
	}
	if host, _, _ := net.SplitHostPort(listen); net.ParseIP(host) == nil {
		p.access.Hosts = append(p.access.Hosts, host)
	}
	if p.access.LoginLifetime < time.Second {
		return usagef("--login-lifetime must be 1s or more")
	}
	if (p.certificate == "") != (p.key == "") {
		return usagef("--tls-cert and --tls-key go together")
	}
	if p.certificate == "" {
		return nil
	}
	certificate, err := readCertificate(p.certificate, p.key)
	if err != nil {
		return fmt.Errorf("cannot use the certificate %s with the key %s: %w", p.certificate, p.key, err)
	}
	p.access.Certificate = &certificate
	return nil
}

// readCertificate takes PEM files also as Windows saves them, with a byte-order mark or in UTF-16.
func readCertificate(chain, key string) (tls.Certificate, error) {
	var texts [2]string
	for i, path := range []string{chain, key} {
		content, err := os.ReadFile(path)
		if err == nil {
			texts[i], err = textfile.Decode(content)
		}
		if err != nil {
			return tls.Certificate{}, err
		}
	}
	return tls.X509KeyPair([]byte(texts[0]), []byte(texts[1]))
}

var linkWords = map[workbench.LinkKind]string{
	workbench.PlainLink: "Sign in at:",
	workbench.SetupLink: "This link creates the first administrator, once:",
	workbench.DemoLink:  "This link signs you in:",
}

func serve(cmd *cobra.Command, w *workbench.Workbench, makeLink func(context.Context) (string, workbench.LinkKind, error)) error {
	address, kind, err := makeLink(cmd.Context())
	if err != nil {
		return err
	}
	if w.Exposed() && w.Access.Certificate == nil {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning: other machines can reach this server, and plain HTTP does not hide passwords; use --tls-cert and --tls-key, or a TLS proxy")
	}
	fmt.Fprintln(cmd.ErrOrStderr(), "Baylogic is running; Ctrl+C stops it.", linkWords[kind])
	fmt.Fprintln(cmd.OutOrStdout(), address)
	return w.Serve(cmd.Context())
}
