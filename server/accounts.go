package server

import (
	"context"
	"errors"
	"net/http"
	"strconv"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"baylogic/internal/accounts"
	"baylogic/storage"
)

type account struct {
	ID        string        `json:"id"`
	Name      string        `json:"name"`
	Role      accounts.Role `json:"role" enum:"viewer,operator,engineer,administrator"`
	CreatedAt time.Time     `json:"createdAt"`
}

type roleChoice struct {
	Role accounts.Role `json:"role" enum:"viewer,operator,engineer,administrator"`
}

type newAccount struct {
	Name     string        `json:"name" maxLength:"200"`
	Password string        `json:"password" maxLength:"1000"`
	Role     accounts.Role `json:"role" enum:"viewer,operator,engineer,administrator"`
}

type newPassword struct {
	Password string `json:"password" maxLength:"1000"`
}

func init() { routeSets = append(routeSets, (*Server).accountRoutes) }

func (s *Server) accountRoutes() {
	route(s, "GET /users", "listUsers", "List the users by name", s.listUsers)
	route(s, "POST /users", "createUser", "Add a user", s.createUser, creates)
	route(s, "PUT /users/{id}/role", "setUserRole", "Change a user's role, at once", s.setUserRole)
	route(s, "PUT /users/{id}/password", "resetPassword", "Give a user a new password, and end that user's logins and tokens", s.resetPassword)
	route(s, "DELETE /users/{id}", "deleteUser", "Remove a user with all logins and tokens", s.deleteUser)
}

func accountOf(u storage.User) account {
	return account{ID: u.ID, Name: u.Name, Role: accounts.Role(u.Role), CreatedAt: u.CreatedAt}
}

func (s *Server) listUsers(ctx context.Context, _ *struct{}) (*body[[]account], error) {
	users, err := s.store.Users(ctx)
	return &body[[]account]{each(users, accountOf)}, err
}

func (s *Server) createUser(ctx context.Context, in *body[newAccount]) (*body[account], error) {
	if err := s.audit(ctx, auditEntry{Changes: []auditChange{{Name: in.Body.Name, New: string(in.Body.Role)}}}); err != nil {
		return nil, err
	}
	user, err := s.accounts.Create(ctx, in.Body.Name, in.Body.Password, in.Body.Role)
	return &body[account]{accountOf(user)}, accountError(err)
}

// changeUser audits a change of a user before it makes it.
func (s *Server) changeUser(ctx context.Context, id string, entry func(storage.User) auditEntry, change func(storage.User) error) (*struct{}, error) {
	user, err := s.store.User(ctx, id)
	if err != nil {
		return nil, accountError(err)
	}
	if err := s.audit(ctx, entry(user)); err != nil {
		return nil, err
	}
	return &struct{}{}, accountError(change(user))
}

func becoming(role accounts.Role) func(storage.User) auditEntry {
	return func(u storage.User) auditEntry {
		return auditEntry{Changes: []auditChange{{Name: u.Name, Old: u.Role, New: string(role)}}}
	}
}

func (s *Server) setUserRole(ctx context.Context, in *bodyByID[roleChoice]) (*struct{}, error) {
	return s.changeUser(ctx, in.ID, becoming(in.Body.Role), func(u storage.User) error { return s.accounts.SetRole(ctx, u.ID, in.Body.Role) })
}

func (s *Server) deleteUser(ctx context.Context, in *byID) (*struct{}, error) {
	return s.changeUser(ctx, in.ID, becoming(""), func(u storage.User) error { return s.accounts.Remove(ctx, u.ID) })
}

func (s *Server) resetPassword(ctx context.Context, in *bodyByID[newPassword]) (*struct{}, error) {
	return s.changeUser(ctx, in.ID,
		func(u storage.User) auditEntry { return auditEntry{Detail: u.Name} },
		func(u storage.User) error { return s.accounts.ResetPassword(ctx, u, in.Body.Password) })
}

func accountError(err error) error {
	if throttled, ok := errors.AsType[*accounts.ThrottledError](err); ok {
		seconds := strconv.Itoa(throttled.Seconds())
		return huma.ErrorWithHeaders(refuse(http.StatusTooManyRequests, "throttled", err.Error()).with("seconds", seconds), http.Header{"Retry-After": {seconds}})
	}
	switch {
	case errors.Is(err, accounts.ErrWrongPassword):
		return refuse(http.StatusUnauthorized, "wrong_password", err.Error())
	case errors.Is(err, accounts.ErrSpentLink):
		return refuse(http.StatusUnauthorized, "spent_link", err.Error())
	case errors.Is(err, accounts.ErrBadName):
		return refuse(http.StatusUnprocessableEntity, "bad_name", err.Error()).at("name")
	case errors.Is(err, accounts.ErrWeakPassword):
		return refuse(http.StatusUnprocessableEntity, "weak_password", err.Error()).at("password")
	case errors.Is(err, storage.ErrUserExists):
		return refuse(http.StatusConflict, "user_exists", err.Error()).at("name")
	case errors.Is(err, storage.ErrLastAdministrator):
		return refuse(http.StatusConflict, "last_administrator", "this is the last administrator: make another one first")
	case errors.Is(err, storage.ErrNotFound):
		return refuse(http.StatusNotFound, "account_not_found", "there is no such user or token")
	}
	return err
}
