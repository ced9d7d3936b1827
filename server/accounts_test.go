package server

import (
	"bytes"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/gorilla/websocket"

	"baylogic/internal/accounts"
)

const testPassword = "a password for tests"

// browser is the Cookie header that an answer leaves behind.
type browser string

func (a answer) browser() browser {
	var pairs []string
	for _, line := range a.header.Values("Set-Cookie") {
		cookie, err := http.ParseSetCookie(line)
		must(a.t, err)
		if !cookie.HttpOnly || cookie.SameSite != http.SameSiteStrictMode {
			a.t.Errorf("the cookie is not safe: %v", cookie)
		}
		pairs = append(pairs, cookie.Name+"="+cookie.Value)
	}
	return browser(strings.Join(pairs, "; "))
}

func (r *rig) from(b browser, method, path string, content any) answer {
	r.t.Helper()
	return r.send(method, apiPrefix+path, content, "Cookie", string(b))
}

// signUp creates a user and signs in.
func (r *rig) signUp(name string, role accounts.Role) (path string, b browser) {
	r.t.Helper()
	created := decode[account](r.call("POST", "/users", object{"name": name, "password": testPassword, "role": role}).is(201))
	return "/users/" + created.ID, r.from("", "POST", "/login", loginRequest{name, testPassword}).is(200).browser()
}

func TestALoginFromStartToEnd(t *testing.T) {
	r := newRig(t)
	_, first := r.signUp("张 Wei", accounts.Operator)
	r.call("POST", "/users", object{"name": "张  ｗei ", "password": testPassword, "role": "viewer"}).fails(409, "user_exists")
	r.call("POST", "/users", object{"name": "a\u202eb", "password": testPassword, "role": "viewer"}).fails(422, "bad_name")
	r.call("POST", "/users", object{"name": "Ann", "password": "short", "role": "viewer"}).fails(422, "weak_password")
	r.call("POST", "/users", object{"name": "Ann", "password": testPassword, "role": "root"}).fails(422, "invalid_request")
	for _, wrong := range []loginRequest{{"张 Wei", "not the password"}, {testPassword, "in the wrong field"}, {"admin", ""}, {"", ""}} {
		refused := r.from("", "POST", "/login", wrong)
		refused.fails(401, "wrong_password")
		equal(t, refused.browser(), "")
	}
	overTLS := r.send("POST", apiPrefix+"/login", loginRequest{" 张 WEI", testPassword}, "Origin", "https://"+r.host).is(200)
	equal(t, strings.Contains(overTLS.header.Get("Set-Cookie"), "Secure"), true)
	second := overTLS.browser()
	equal(t, decode[session](r.from(second, "GET", "/session", nil).is(200)).Name, "张 Wei")

	r.from(first, "PUT", "/password", passwordChange{"a wrong one", "the next password"}).fails(422, "wrong_current_password")
	r.from(first, "PUT", "/password", passwordChange{testPassword, "the next password"}).is(204)
	r.from(second, "GET", "/session", nil).fails(401, "unauthorized")
	r.from("", "POST", "/login", loginRequest{"张 Wei", testPassword}).fails(401, "wrong_password")
	r.from(first, "POST", "/logout", nil).is(204)
	r.from(first, "GET", "/session", nil).fails(401, "unauthorized")

	log := r.call("GET", "/audit", nil).is(200).body
	for _, word := range []string{"createUser", `"login"`, `"?"`, "changePassword", "logout", "operator", "refused"} {
		if !bytes.Contains(log, []byte(word)) {
			t.Errorf("the audit log lacks %s", word)
		}
	}
	if bytes.Contains(log, []byte(testPassword)) || bytes.Contains(log, []byte("the next password")) {
		t.Error("the audit log holds a password")
	}
}

func TestAStrangerWaitsAndAKnownBrowserDoesNot(t *testing.T) {
	r := newRig(t)
	_, known := r.signUp("Ann", accounts.Viewer)
	var last answer
	for range 20 {
		if last = r.from("", "POST", "/login", loginRequest{"Ann", "a guess"}); last.status != 401 {
			break
		}
	}
	equal(t, last.fails(429, "throttled").Args["seconds"], last.header.Get("Retry-After"))
	r.from(known, "POST", "/login", loginRequest{"Ann", testPassword}).is(200)
}

func TestLinksSignInOnlyWithTheirCode(t *testing.T) {
	newRig(t).from("", "POST", "/login/demo", linkRequest{""}).fails(401, "spent_link")
	r := newRig(t, func(c *Config) { c.DemoCode = "the code" })
	r.from("", "POST", "/login/demo", linkRequest{"another"}).fails(401, "spent_link")
	demo := r.from("", "POST", "/login/demo", linkRequest{"the code"}).is(200).browser()
	r.from(demo, "GET", "/users", nil).is(200)

	equal(t, decode[setupState](r.from("", "GET", "/setup", nil)).Needed, true)
	r.from("", "POST", "/setup", setupRequest{"", "Ann", testPassword}).fails(401, "spent_link")
	code, err := accounts.NewSetupCode(t.Context(), r.store)
	must(t, err)
	r.from("", "POST", "/setup", setupRequest{code, "Ann", "short"}).fails(422, "weak_password")
	ann := r.from("", "POST", "/setup", setupRequest{code, "Ann", testPassword}).is(200).browser()
	r.from("", "POST", "/setup", setupRequest{code, "Bob", testPassword}).fails(401, "spent_link")
	equal(t, decode[setupState](r.from("", "GET", "/setup", nil)).Needed, false)

	users := decode[[]account](r.from(ann, "GET", "/users", nil).is(200))
	self := "/users/" + users[slices.IndexFunc(users, func(u account) bool { return u.Name == "Ann" })].ID
	r.from(ann, "DELETE", self, nil).fails(409, "last_administrator")
	r.from(ann, "PUT", self+"/role", roleChoice{accounts.Engineer}).fails(409, "last_administrator")
	r.signUp("Bob", accounts.Administrator)
	r.from(ann, "DELETE", self, nil).is(204)
}

func TestATokenNeverDoesMoreThanItsOwner(t *testing.T) {
	r := newRig(t)
	path, ann := r.signUp("Ann", accounts.Engineer)
	_, bob := r.signUp("Bob", accounts.Engineer)
	r.from(ann, "POST", "/tokens", object{"name": "CI", "role": "administrator"}).fails(403, "forbidden")
	token := decode[apiToken](r.from(ann, "POST", "/tokens", object{"name": "CI", "role": "operator", "days": 30}).is(201))
	script := func(method, path string, content any) answer {
		return r.send(method, apiPrefix+path, content, "Authorization", "Bearer "+token.Secret)
	}
	equal(t, decode[session](script("GET", "/session", nil)).Role, accounts.Operator)
	script("POST", "/tokens", object{"name": "More", "role": "viewer"}).fails(403, "needs_login")
	script("PUT", "/password", passwordChange{testPassword, "the next password"}).fails(403, "needs_login")
	for _, later := range []answer{r.from(ann, "GET", "/tokens", nil), r.call("GET", "/tokens", nil), r.call("GET", "/audit", nil)} {
		if !bytes.Contains(later.is(200).body, []byte(`"CI"`)) || bytes.Contains(later.body, []byte(token.Secret)) {
			t.Errorf("want the token's name and not its secret: %s", later.body)
		}
	}
	r.call("PUT", path+"/role", roleChoice{accounts.Viewer}).is(204)
	equal(t, decode[session](script("GET", "/session", nil)).Role, accounts.Viewer)

	equal(t, len(decode[[]apiToken](r.from(bob, "GET", "/tokens", nil))), 0)
	r.from(bob, "DELETE", "/tokens/"+token.ID, nil).fails(404, "account_not_found")
	r.from(ann, "DELETE", "/tokens/"+token.ID, nil).is(204)
	script("GET", "/session", nil).fails(401, "unauthorized")
}

func TestAStreamEndsWithTheRightToIt(t *testing.T) {
	r := newRig(t)
	_, device := r.withDevice()
	for name, end := range map[string]func(string, browser) answer{
		"removed": func(user string, _ browser) answer { return r.call("DELETE", user, nil) },
		"demoted": func(user string, _ browser) answer { return r.call("PUT", user+"/role", roleChoice{accounts.Viewer}) },
		"reset": func(user string, _ browser) answer {
			return r.call("PUT", user+"/password", newPassword{"the next password"})
		},
		"signed out": func(_ string, b browser) answer { return r.from(b, "POST", "/logout", nil) },
	} {
		user, b := r.signUp(name, accounts.Engineer)
		conn, response, err := new(websocket.Dialer).Dial("ws://"+r.host+apiPrefix+device+"/live", http.Header{"Cookie": {string(b)}})
		must(t, err)
		response.Body.Close()
		end(user, b).is(204)
		for range 20 { // heartbeats, if it stays open
			if _, _, err = conn.ReadMessage(); err != nil {
				break
			}
		}
		conn.Close()
		if !websocket.IsCloseError(err, websocket.ClosePolicyViolation) {
			t.Errorf("%s: the stream ends with %v", name, err)
		}
	}
}
