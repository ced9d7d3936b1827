package server

import (
	"context"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/hex"
	"net/http"
	"net/url"
	"strings"
	"time"
)

const loginLifetime = 30 * 24 * time.Hour

// access decides who may use the server: whoever holds the access key.
type access struct {
	key    string
	cookie http.Cookie
}

func newAccess(key string) access {
	digest := func(purpose string) string {
		sum := sha256.Sum256([]byte(purpose + " " + key))
		return hex.EncodeToString(sum[:])
	}
	return access{key: key, cookie: http.Cookie{
		// Cookies ignore the port, so two servers on one host need two names.
		Name:     "baylogic_" + digest("cookie name")[:8],
		Value:    digest("cookie value"),
		Path:     "/",
		MaxAge:   int(loginLifetime.Seconds()),
		HttpOnly: true,
		SameSite: http.SameSiteStrictMode,
	}}
}

// guard closes everything that is not named as public, so a new route starts closed.
func (a access) guard(public func(*http.Request) bool) func(http.Handler) http.Handler {
	return func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			switch {
			case !public(r) && !a.signedIn(r):
				w.Header().Set("WWW-Authenticate", "Bearer")
				refuse(http.StatusUnauthorized, "unauthorized",
					"sign in with the link that the server printed, or send its access key as a bearer token").write(w)
			case foreignOrigin(r):
				refuse(http.StatusForbidden, "foreign_origin", "requests from pages of another site are refused").write(w)
			default:
				next.ServeHTTP(w, r)
			}
		})
	}
}

func (a access) signedIn(r *http.Request) bool {
	if scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		return sameSecret(token, a.key)
	}
	cookie, err := r.Cookie(a.cookie.Name)
	return err == nil && sameSecret(cookie.Value, a.cookie.Value)
}

func sameSecret(given, secret string) bool {
	return subtle.ConstantTimeCompare([]byte(given), []byte(secret)) == 1
}

// foreignOrigin covers what SameSite does not: a page on another port of the same host.
func foreignOrigin(r *http.Request) bool {
	origin := r.Header.Get("Origin")
	if origin == "" {
		return false
	}
	parsed, err := url.Parse(origin)
	return err != nil || !strings.EqualFold(parsed.Host, r.Host)
}

type loginRequest struct {
	Key string `json:"key" maxLength:"200"`
}

type loginResponse struct {
	Cookie http.Cookie `header:"Set-Cookie"`
}

func init() { routeSets = append(routeSets, (*Server).loginRoutes) }

func (s *Server) loginRoutes() {
	route(s, "POST "+loginPath, "login", "Trade the access key for a login cookie", s.login, withoutLogin)
	route(s, "GET /session", "getSession", "Answer 204 while the caller is signed in",
		func(context.Context, *struct{}) (*struct{}, error) { return &struct{}{}, nil })
}

func (s *Server) login(_ context.Context, in *body[loginRequest]) (*loginResponse, error) {
	if !sameSecret(strings.TrimSpace(in.Body.Key), s.access.key) {
		return nil, refuse(http.StatusUnauthorized, "wrong_key", "this is not the server's access key").at("key")
	}
	return &loginResponse{Cookie: s.access.cookie}, nil
}
