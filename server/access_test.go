package server

import (
	"bytes"
	"strings"
	"testing"
)

func TestOnlyTheAppAndTheHealthCheckArePublic(t *testing.T) {
	r := newRig(t)
	equal(t, string(r.send("GET", "/?project=x", nil).is(200).body), "the app")
	r.send("GET", "/healthz", nil).is(200)
	r.send("HEAD", "/healthz", nil).is(200)
	if cache := r.send("GET", "/assets/app-1.js", nil).is(200).header.Get("Cache-Control"); !strings.Contains(cache, "immutable") {
		t.Errorf("an asset has Cache-Control %q", cache)
	}
	for _, path := range []string{"/api/v1/nothing", "/api/v1/login", "/assets", "/assets/", "/docs", "/baylogic.db", "/assets/../api/v1/projects"} {
		r.send("GET", path, nil).fails(401, "unauthorized")
	}
	r.send("POST", "/healthz", nil).fails(401, "unauthorized")
	r.call("GET", "/nothing", nil).fails(404, "not_found")
	r.call("PATCH", "/projects", nil).fails(405, "method_not_allowed")
}

func TestForeignHostsAreRefused(t *testing.T) {
	r := newRig(t, func(c *Config) { c.Hosts = []string{"bay.example"} })
	for _, own := range []string{r.host, "localhost:8080", "LOCALHOST", "[::1]:8080", "Bay.Example:443", "bay.example."} {
		r.send("GET", apiPrefix+"/projects", nil, "Host", own, "Origin", "http://"+own, "Authorization", "Bearer "+testKey).is(200)
	}
	for _, foreign := range []string{"other.example", "bay.example.other.example", "x.bay.example", "127.0.0.1.other.example:8080", "localhost.other.example"} {
		r.send("GET", "/", nil, "Host", foreign).fails(403, "foreign_host")
		r.send("GET", apiPrefix+"/projects", nil, "Host", foreign, "Origin", "http://"+foreign, "Authorization", "Bearer "+testKey).fails(403, "foreign_host")
	}
}

func TestOtherSitesMayOnlyLinkToTheApp(t *testing.T) {
	r := newRig(t)
	for _, site := range []string{"cross-site", "same-site"} {
		r.send("GET", "/", nil, "Sec-Fetch-Site", site).is(200)
		r.send("POST", apiPrefix+"/login", loginRequest{}, "Sec-Fetch-Site", site).fails(403, "foreign_origin")
		r.send("GET", apiPrefix+"/projects", nil, "Sec-Fetch-Site", site, "Authorization", "Bearer "+testKey).fails(403, "foreign_origin")
	}
	r.send("POST", apiPrefix+"/login", loginRequest{}, "Origin", "null").fails(403, "foreign_origin")
	for _, path := range []string{"/", "/api/v1/projects"} {
		policy := r.send("GET", path, nil).header.Get("Content-Security-Policy")
		if !strings.Contains(policy, "default-src 'self';") || !strings.Contains(policy, "frame-ancestors 'none'") || strings.Contains(policy, "script-src") {
			t.Errorf("%s has the policy %q", path, policy)
		}
	}
}

func TestARefusalDoesNotRepeatThePassword(t *testing.T) {
	refused := newRig(t).send("POST", "/api/v1/login", object{"name": "admin", "password": testKey, "more": 1})
	refused.fails(422, "invalid_request")
	if bytes.Contains(refused.body, []byte(testKey)) {
		t.Errorf("the answer holds the password: %s", refused.body)
	}
}

func TestBodiesHaveLimits(t *testing.T) {
	r := newRig(t)
	r.send("POST", "/api/v1/login", bytes.Repeat([]byte(" "), maxLoginBytes+1)).fails(413, "too_large")
	r.call("POST", "/users", bytes.Repeat([]byte(" "), maxBodyBytes+1)).fails(413, "too_large")
	r.call("POST", "/projects", bytes.Repeat([]byte(" "), maxDocumentBytes+1)).fails(413, "too_large")
	r.call("POST", "/projects", append([]byte(`{"document":`), bytes.Repeat([]byte("["), 100_000)...)).fails(422, "invalid_request")
	equal(t, len(get[[]projectSummary](r, "/projects")), 0)
}
