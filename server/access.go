package server

import (
	"context"
	"errors"
	"net"
	"net/http"
	"net/netip"
	"strings"

	"github.com/gorilla/websocket"

	"baylogic/internal/accounts"
	"baylogic/internal/link"
)

const (
	loginPath     = "/login"
	demoLoginPath = "/login/demo"
	setupPath     = "/setup"
)

func (s *Server) public(r *http.Request) bool {
	path := r.URL.Path
	if isRead(r) {
		return path == "/healthz" || path == openAPIPath || path == apiPrefix+setupPath || s.app.has(path)
	}
	return r.Method == http.MethodPost && (path == apiPrefix+loginPath || path == apiPrefix+demoLoginPath || path == apiPrefix+setupPath)
}

// guard closes everything that is not named as public, so a new route starts closed.
func (s *Server) guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !s.ownHost(r.Host) {
			refuse(http.StatusForbidden, "foreign_host", "this server does not know itself by this name: use its IP address, or start it with --host NAME").write(w)
			return
		}
		ctx, finish := context.WithCancel(context.WithValue(r.Context(), visitKey{}, visitOf(r)))
		defer finish()
		public := s.public(r)
		if !public {
			var err error
			if ctx, err = s.admit(ctx, r); err != nil {
				notAdmitted(w, err)
				return
			}
		}
		// Another site may link to the app, which by itself does nothing.
		if foreignOrigin(r) || crossSite(r) && (!public || !isRead(r)) {
			refuse(http.StatusForbidden, "foreign_origin", "requests from pages of another site are refused").write(w)
			return
		}
		next.ServeHTTP(w, r.WithContext(ctx))
	})
}

// admit puts the caller into the context. Reading ends with the right to it, but a change that has
// begun is let finish: cutting it off would leave its outcome unknown.
func (s *Server) admit(ctx context.Context, r *http.Request) (context.Context, error) {
	secret := secretOf(r)
	if secret == "" {
		return ctx, accounts.ErrNotSignedIn
	}
	var caller accounts.Caller
	var err error
	if isRead(r) {
		ctx, caller, err = s.accounts.Follow(ctx, secret)
	} else {
		caller, err = s.accounts.Identify(ctx, secret)
	}
	return link.WithUser(context.WithValue(ctx, callerKey{}, caller), caller.Name), err
}

func notAdmitted(w http.ResponseWriter, err error) {
	if !errors.Is(err, accounts.ErrNotSignedIn) {
		failure, _ := errors.AsType[*apiError](frameworkError(http.StatusInternalServerError, "", err))
		failure.write(w)
		return
	}
	w.Header().Set("WWW-Authenticate", "Bearer")
	refuse(http.StatusUnauthorized, "unauthorized", "sign in, or send an API token as a bearer token").write(w)
}

func secretOf(r *http.Request) string {
	if scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		return strings.TrimSpace(token)
	}
	if cookie, err := r.Cookie(visitOf(r).cookieName(loginCookie)); err == nil {
		return cookie.Value
	}
	return ""
}

// closeWithLogin closes a stream as soon as its caller may no longer have it, even in mid-write.
func closeWithLogin(ctx context.Context, conn *websocket.Conn) (stop func() bool) {
	return context.AfterFunc(ctx, func() {
		if errors.Is(context.Cause(ctx), accounts.ErrNotSignedIn) {
			sayClosing(conn, websocket.ClosePolicyViolation, "the login has ended or its role has changed")
			conn.Close()
		}
	})
}

// visit is what the routes of logins need to know of the connection and the browser.
type visit struct {
	from    netip.Addr
	port    string
	secure  bool
	cookies string
}

type visitKey struct{}

func visitOf(r *http.Request) visit {
	from, _ := netip.ParseAddrPort(r.RemoteAddr)
	_, port, _ := net.SplitHostPort(r.Host)
	// Behind a TLS proxy only the page's origin tells of TLS.
	secure := r.TLS != nil || strings.HasPrefix(r.Header.Get("Origin"), "https:")
	return visit{from: from.Addr(), port: port, secure: secure, cookies: strings.Join(r.Header.Values("Cookie"), "; ")}
}

func visitIn(ctx context.Context) visit {
	v, _ := ctx.Value(visitKey{}).(visit)
	return v
}
