package server

import (
	"bytes"
	"net/http"
	"regexp"
	"strings"
	"testing"
)

func TestEveryDescribedRouteButLoginNeedsALogin(t *testing.T) {
	r := newRig(t)
	described := decode[struct {
		Paths map[string]map[string]struct{ Security []any }
	}](r.send("GET", openAPIPath, nil).is(200))
	var open []string
	closed := 0
	for pattern, methods := range described.Paths {
		path := regexp.MustCompile(`\{\w+\}`).ReplaceAllString(pattern, "x")
		for method, operation := range methods {
			method = strings.ToUpper(method)
			if len(operation.Security) == 0 {
				open = append(open, method+" "+path)
				continue
			}
			closed++
			r.send(method, path, nil).fails(401, "unauthorized")
			r.send(method, path, nil, "Authorization", "Bearer wrong").fails(401, "unauthorized")
			r.send(method, path, nil, "Authorization", "Bearer").fails(401, "unauthorized")
			r.send(method, path, nil, "Authorization", "Bearer "+testKey, "Origin", "http://127.0.0.1:1").fails(403, "foreign_origin")
		}
	}
	equal(t, open, []string{"POST /api/v1/login"})
	if closed < 20 {
		t.Fatalf("only %d routes are described", closed)
	}
}

func TestOnlyTheAppAndTheHealthCheckArePublic(t *testing.T) {
	r := newRig(t)
	equal(t, string(r.send("GET", "/?project=x", nil).is(200).body), "the app")
	r.send("GET", "/healthz", nil).is(200)
	r.send("HEAD", "/healthz", nil).is(200)
	if cache := r.send("GET", "/assets/app-1.js", nil).is(200).header.Get("Cache-Control"); !strings.Contains(cache, "immutable") {
		t.Errorf("an asset has Cache-Control %q", cache)
	}
	for _, path := range []string{"/api/v1/nothing", "/api/v1/login", "/assets", "/assets/", "/docs", "/access.key", "/assets/../api/v1/projects"} {
		r.send("GET", path, nil).fails(401, "unauthorized")
	}
	r.send("POST", "/healthz", nil).fails(401, "unauthorized")
	r.call("GET", "/nothing", nil).fails(404, "not_found")
	r.call("PATCH", "/projects", nil).fails(405, "method_not_allowed")
}

func TestLoginTradesTheKeyForACookie(t *testing.T) {
	r := newRig(t)
	refused := r.send("POST", "/api/v1/login", loginRequest{testKey + "x"})
	refused.fails(401, "wrong_key")
	equal(t, refused.header.Get("Set-Cookie"), "")
	r.send("POST", "/api/v1/login", loginRequest{""}).fails(401, "wrong_key")
	r.send("POST", "/api/v1/login", loginRequest{testKey}, "Origin", "null").fails(403, "foreign_origin")

	cookie, err := http.ParseSetCookie(r.send("POST", "/api/v1/login", loginRequest{testKey + "\n"}).is(204).header.Get("Set-Cookie"))
	must(t, err)
	if !cookie.HttpOnly || cookie.SameSite != http.SameSiteStrictMode || strings.Contains(cookie.Value, testKey) {
		t.Errorf("the cookie is not safe: %v", cookie)
	}
	r.send("GET", "/api/v1/session", nil, "Cookie", cookie.Name+"="+cookie.Value, "Origin", "http://"+r.host).is(204)
	r.send("GET", "/api/v1/session", nil, "Cookie", cookie.Name+"=0").fails(401, "unauthorized")
}

func TestARefusalDoesNotRepeatTheKey(t *testing.T) {
	refused := newRig(t).send("POST", "/api/v1/login", object{"key": testKey, "more": 1})
	refused.fails(422, "invalid_request")
	if bytes.Contains(refused.body, []byte(testKey)) {
		t.Errorf("the answer holds the key: %s", refused.body)
	}
}

func TestBodiesHaveLimits(t *testing.T) {
	r := newRig(t)
	r.send("POST", "/api/v1/login", bytes.Repeat([]byte(" "), maxBodyBytes+1)).fails(413, "too_large")
	r.call("POST", "/projects", bytes.Repeat([]byte(" "), maxDocumentBytes+1)).fails(413, "too_large")
	r.call("POST", "/projects", append([]byte(`{"document":`), bytes.Repeat([]byte("["), 100_000)...)).fails(422, "invalid_request")
	equal(t, len(get[[]projectSummary](r, "/projects")), 0)
}
