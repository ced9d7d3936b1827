package server

import (
	"context"
	"slices"
	"time"

	"baylogic/internal/accounts"
	"baylogic/storage"
)

type apiToken struct {
	ID        string        `json:"id"`
	Name      string        `json:"name"`
	Owner     string        `json:"owner"`
	Role      accounts.Role `json:"role" enum:"viewer,operator,engineer,administrator" doc:"Never more than its owner's"`
	CreatedAt time.Time     `json:"createdAt"`
	ExpiresAt *time.Time    `json:"expiresAt,omitempty"`
	Secret    string        `json:"secret,omitempty" doc:"Only in the answer that creates the token"`
}

type newToken struct {
	Name string        `json:"name" maxLength:"200"`
	Role accounts.Role `json:"role" enum:"viewer,operator,engineer,administrator"`
	Days int           `json:"days,omitempty" minimum:"1" maximum:"3650" doc:"How long it lasts; for ever if left out"`
}

func init() { routeSets = append(routeSets, (*Server).tokenRoutes) }

func (s *Server) tokenRoutes() {
	route(s, "GET /tokens", "listTokens", "List the caller's API tokens; for an administrator, everyone's", s.listTokens, forViewers)
	route(s, "POST /tokens", "createToken", "Make an API token, whose secret is shown this once", s.createToken, creates, forViewers)
	route(s, "DELETE /tokens/{id}", "revokeToken", "End an API token", s.revokeToken, forViewers)
}

func tokenOf(c storage.Credential) apiToken {
	return apiToken{ID: c.ID, Name: c.TokenName, Owner: c.Owner.Name, Role: accounts.RoleOf(c), CreatedAt: c.CreatedAt, ExpiresAt: c.ExpiresAt}
}

// tokensInReach gives a token that is no administrator's only itself.
func (s *Server) tokensInReach(ctx context.Context) ([]storage.Credential, error) {
	caller := userOf(ctx)
	tokens, err := s.store.Tokens(ctx)
	return slices.DeleteFunc(tokens, func(token storage.Credential) bool {
		own := token.ID == caller.CredentialID || caller.Token == "" && token.Owner.ID == caller.UserID
		return !own && caller.Role != accounts.Administrator
	}), err
}

func (s *Server) listTokens(ctx context.Context, _ *struct{}) (*body[[]apiToken], error) {
	tokens, err := s.tokensInReach(ctx)
	return &body[[]apiToken]{each(tokens, tokenOf)}, err
}

func (s *Server) createToken(ctx context.Context, in *body[newToken]) (*body[apiToken], error) {
	caller := userOf(ctx)
	if err := inPerson(ctx); err != nil {
		return nil, err
	}
	if !caller.Role.Covers(in.Body.Role) {
		return nil, needsRole(in.Body.Role)
	}
	if err := s.audit(ctx, auditEntry{Changes: []auditChange{{Name: in.Body.Name, New: string(in.Body.Role)}}}); err != nil {
		return nil, err
	}
	secret, stored, err := s.accounts.NewToken(ctx, caller.UserID, in.Body.Name, in.Body.Role, time.Duration(in.Body.Days)*24*time.Hour)
	token := tokenOf(stored)
	token.Secret = secret
	return &body[apiToken]{token}, accountError(err)
}

func (s *Server) revokeToken(ctx context.Context, in *byID) (*struct{}, error) {
	tokens, err := s.tokensInReach(ctx)
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(tokens, func(token storage.Credential) bool { return token.ID == in.ID })
	if at < 0 {
		return nil, accountError(storage.ErrNotFound)
	}
	token := tokenOf(tokens[at])
	if err := s.audit(ctx, auditEntry{Detail: token.Owner, Changes: []auditChange{{Name: token.Name, Old: string(token.Role)}}}); err != nil {
		return nil, err
	}
	return &struct{}{}, accountError(s.accounts.Revoke(ctx, token.ID))
}
