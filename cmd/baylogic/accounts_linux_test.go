package main

import (
	"bufio"
	"bytes"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"net"
	"net/http"
	"net/http/cookiejar"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

const testPassword = "a password for tests"

func newBrowser(trusted *x509.CertPool) *http.Client {
	jar, _ := cookiejar.New(nil)
	return &http.Client{Jar: jar, Transport: &http.Transport{TLSClientConfig: &tls.Config{RootCAs: trusted}, DisableKeepAlives: true}}
}

// followLink does what the app does with a printed link of any kind.
func followLink(t *testing.T, browser *http.Client, link, name, password string) int {
	t.Helper()
	address, fragment, _ := strings.Cut(link, "#")
	path, fields := "login", map[string]string{"name": name, "password": password}
	switch kind, code, _ := strings.Cut(fragment, "="); kind {
	case "setup":
		path, fields["code"] = "setup", code
	case "demo":
		path, fields = "login/demo", map[string]string{"code": code}
	}
	content, _ := json.Marshal(fields)
	response, err := browser.Post(address+"api/v1/"+path, "application/json", bytes.NewReader(content))
	if err != nil {
		t.Fatal(err)
	}
	response.Body.Close()
	return response.StatusCode
}

func TestRecoverLetsAnAdministratorBackIntoARunningServer(t *testing.T) {
	folder := t.TempDir()
	expectMessages(t, 1, []string{"recover", "--data", folder}, "--data")
	s := startServerProcess(t, "serve", folder)
	printed, err := exec.Command("baylogic", "recover", "--data", folder).Output()
	if err != nil {
		t.Fatal(err)
	}
	link, home := strings.TrimSpace(string(printed)), s.origin+"/"
	for _, step := range []struct {
		link, password string
		status         int
	}{
		{s.printed, "another password", 401},
		{link, "another password", 200},
		{link, "a third password", 401},
		{home, testPassword, 401},
		{home, "another password", 200},
	} {
		if status := followLink(t, newBrowser(nil), step.link, "Admin", step.password); status != step.status {
			t.Fatalf("%+v gives %d", step, status)
		}
	}
}

func TestServeSpeaksTLS(t *testing.T) {
	folder := t.TempDir()
	public, private, _ := ed25519.GenerateKey(nil)
	template := &x509.Certificate{IPAddresses: []net.IP{{127, 0, 0, 1}}, DNSNames: []string{"bay.example"}, NotAfter: time.Now().Add(time.Hour)}
	certificate, _ := x509.CreateCertificate(rand.Reader, template, template, public, private)
	key, _ := x509.MarshalPKCS8PrivateKey(private)
	both := append(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate}), pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key})...)
	file := filepath.Join(folder, "server.pem")
	if err := os.WriteFile(file, append([]byte("\uFEFF"), both...), 0o600); err != nil {
		t.Fatal(err)
	}
	serve := []string{"serve", "--listen", ":0", "--data", folder, "--tls-cert", file}
	expectMessages(t, 2, serve, "--tls-key")
	expectMessages(t, 1, append(serve, "--tls-key", file+".missing"), "server.pem.missing")

	process := exec.Command("baylogic", append(serve, "--tls-key", file, "--host", "alias.example")...)
	stdout, _ := process.StdoutPipe()
	if err := process.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = (&serverProcess{Cmd: process}).end(os.Interrupt) })
	link, _ := bufio.NewReader(stdout).ReadString('\n')
	trusted := x509.NewCertPool()
	trusted.AppendCertsFromPEM(both)
	browser := newBrowser(trusted)
	if !strings.HasPrefix(link, "https://127.0.0.1:") || followLink(t, browser, strings.TrimSpace(link), "admin", testPassword) != 200 {
		t.Fatalf("%q does not set up", link)
	}
	request, _ := http.NewRequest(http.MethodGet, strings.TrimSpace(link), nil)
	if len(browser.Jar.Cookies(request.URL)) == 0 {
		t.Error("no cookie was set")
	}
	for host, want := range map[string]int{"bay.example": 200, "alias.example": 200, "other.example": 403} {
		request.Host = host
		response, err := browser.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		response.Body.Close()
		if response.StatusCode != want {
			t.Errorf("as %s the server answers %s", host, response.Status)
		}
	}
}
