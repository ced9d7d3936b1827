package server

import (
	"cmp"
	"context"
	"crypto/subtle"
	"errors"
	"net/http"
	"slices"
	"strings"
	"time"

	"baylogic/internal/accounts"
	"baylogic/storage"
)

const (
	loginCookie = "login"
	// marksCookie holds the accounts.Mark of the users who last signed in from a browser.
	marksCookie   = "known"
	maxMarks      = 8
	marksLifetime = 365 * 24 * time.Hour
)

// Cookies ignore the port, so two servers on one host need two names.
func (v visit) cookieName(kind string) string { return "baylogic_" + kind + v.port }

func (v visit) cookie(kind, value string, lifetime time.Duration) http.Cookie {
	return http.Cookie{
		Name: v.cookieName(kind), Value: value, Path: "/", MaxAge: int(lifetime.Seconds()),
		HttpOnly: true, Secure: v.secure, SameSite: http.SameSiteStrictMode,
	}
}

func (v visit) marks() []string {
	cookie, err := (&http.Request{Header: http.Header{"Cookie": {v.cookies}}}).Cookie(v.cookieName(marksCookie))
	if err != nil {
		return nil
	}
	marks := strings.SplitN(cookie.Value, ".", maxMarks+1)
	return marks[:min(len(marks), maxMarks)]
}

func (v visit) marked(user storage.User) http.Cookie {
	mark := accounts.Mark(user)
	others := slices.DeleteFunc(v.marks(), func(other string) bool { return other == mark })
	return v.cookie(marksCookie, strings.Join(append([]string{mark}, others...), "."), marksLifetime)
}

type session struct {
	Name        string        `json:"name"`
	Role        accounts.Role `json:"role" enum:"viewer,operator,engineer,administrator"`
	ExpiresAt   *time.Time    `json:"expiresAt,omitempty"`
	HasPassword bool          `json:"hasPassword"`
}

type loginRequest struct {
	Name     string `json:"name" maxLength:"200"`
	Password string `json:"password" maxLength:"1000"`
}

type linkRequest struct {
	Code string `json:"code" maxLength:"200" doc:"What follows the = in the printed link"`
}

type setupRequest struct {
	Code     string `json:"code" maxLength:"200" doc:"What follows the = in the printed link"`
	Name     string `json:"name" maxLength:"200"`
	Password string `json:"password" maxLength:"1000"`
}

type setupState struct {
	Needed bool `json:"needed" doc:"No administrator has a password yet"`
}

type passwordChange struct {
	Current  string `json:"current" maxLength:"1000"`
	Password string `json:"password" maxLength:"1000"`
}

type loginResponse struct {
	Cookies []http.Cookie `header:"Set-Cookie"`
	Body    session
}

type cookieResponse struct {
	Cookie http.Cookie `header:"Set-Cookie"`
}

func init() { routeSets = append(routeSets, (*Server).loginRoutes) }

func (s *Server) loginRoutes() {
	route(s, "GET "+setupPath, "getSetup", "Tell whether the server has yet to be set up", s.getSetup, withoutLogin)
	route(s, "POST "+setupPath, "setUp", "Spend a set-up link on an administrator, new or not, and sign in", s.setUp, withoutLogin)
	route(s, "POST "+loginPath, "login", "Trade a name and password for a login cookie", s.login, withoutLogin)
	route(s, "POST "+demoLoginPath, "loginToDemo", "Trade the demo's link for a login cookie", s.loginToDemo, withoutLogin)
	route(s, "GET /session", "getSession", "Tell who the caller is", s.getSession, forViewers)
	route(s, "POST /logout", "logout", "End the caller's login", s.logout, forViewers)
	route(s, "PUT /password", "changePassword", "Change the caller's password, and end the caller's other logins", s.changePassword, forViewers)
}

func (s *Server) getSetup(ctx context.Context, _ *struct{}) (*body[setupState], error) {
	needed, err := accounts.NeedsSetup(ctx, s.store)
	return &body[setupState]{setupState{needed}}, err
}

// auditAttempt records an attempt with its verdict. Throttled ones are left out: anyone could fill the disk with them.
func (s *Server) auditAttempt(ctx context.Context, name string, verdict error) error {
	if !errors.As(verdict, new(*accounts.ThrottledError)) {
		if err := s.audit(ctx, auditEntry{User: cmp.Or(name, "?")}); err != nil {
			return err
		}
	}
	return accountError(verdict)
}

func (s *Server) setUp(ctx context.Context, in *body[setupRequest]) (*loginResponse, error) {
	if refusal := s.accounts.CheckSetupCode(ctx, in.Body.Code, visitIn(ctx).from); refusal != nil {
		return nil, s.auditAttempt(ctx, "", refusal)
	}
	if err := s.audit(ctx, auditEntry{User: in.Body.Name}); err != nil {
		return nil, err
	}
	user, err := s.accounts.SetUp(ctx, in.Body.Code, in.Body.Name, in.Body.Password)
	if err != nil {
		return nil, accountError(err)
	}
	return s.startLogin(ctx, user)
}

func (s *Server) login(ctx context.Context, in *body[loginRequest]) (*loginResponse, error) {
	v := visitIn(ctx)
	user, verdict := s.accounts.Check(ctx, accounts.Attempt{Name: in.Body.Name, Password: in.Body.Password, From: v.from, Marks: v.marks()})
	// A name that is no user's is not recorded: it may be a password in the wrong field.
	if err := s.auditAttempt(ctx, user.Name, verdict); err != nil {
		return nil, err
	}
	return s.startLogin(ctx, user)
}

func (s *Server) loginToDemo(ctx context.Context, in *body[linkRequest]) (*loginResponse, error) {
	if s.demoCode == "" || subtle.ConstantTimeCompare([]byte(in.Body.Code), []byte(s.demoCode)) != 1 {
		return nil, s.auditAttempt(ctx, "", s.accounts.RefuseLink(visitIn(ctx).from))
	}
	user, err := s.accounts.DemoUser(ctx)
	if err := s.auditAttempt(ctx, user.Name, err); err != nil {
		return nil, err
	}
	return s.startLogin(ctx, user)
}

func (s *Server) startLogin(ctx context.Context, user storage.User) (*loginResponse, error) {
	secret, caller, err := s.accounts.Login(ctx, user)
	if err != nil {
		return nil, accountError(err)
	}
	v := visitIn(ctx)
	cookies := []http.Cookie{v.cookie(loginCookie, secret, time.Until(*caller.Expires)+time.Second), v.marked(user)}
	return &loginResponse{cookies, sessionOf(caller, user)}, nil
}

func sessionOf(caller accounts.Caller, user storage.User) session {
	return session{Name: caller.Name, Role: caller.Role, ExpiresAt: caller.Expires, HasPassword: user.PasswordHash != ""}
}

func (s *Server) getSession(ctx context.Context, _ *struct{}) (*body[session], error) {
	user, err := s.store.User(ctx, userOf(ctx).UserID)
	return &body[session]{sessionOf(userOf(ctx), user)}, accountError(err)
}

// inPerson keeps a token, which may have been given a low role on purpose, from its owner's account.
func inPerson(ctx context.Context) error {
	if userOf(ctx).Token != "" {
		return refuse(http.StatusForbidden, "needs_login", "an API token cannot do this: sign in with a password")
	}
	return nil
}

func (s *Server) logout(ctx context.Context, _ *struct{}) (*cookieResponse, error) {
	if err := inPerson(ctx); err != nil {
		return nil, err
	}
	return &cookieResponse{visitIn(ctx).cookie(loginCookie, "", -time.Second)}, accountError(s.accounts.Revoke(ctx, userOf(ctx).CredentialID))
}

func (s *Server) changePassword(ctx context.Context, in *body[passwordChange]) (*cookieResponse, error) {
	if err := inPerson(ctx); err != nil {
		return nil, err
	}
	if err := s.audit(ctx, auditEntry{}); err != nil {
		return nil, err
	}
	user, err := s.accounts.ChangePassword(ctx, userOf(ctx), in.Body.Current, in.Body.Password)
	if errors.Is(err, accounts.ErrWrongPassword) {
		return nil, refuse(http.StatusUnprocessableEntity, "wrong_current_password", "this is not your current password").at("current")
	}
	return &cookieResponse{visitIn(ctx).marked(user)}, accountError(err)
}
