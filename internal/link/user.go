package link

import (
	"context"
	"errors"
	"strings"
)

// maxUser bounds a user's name, in bytes.
const maxUser = 255

type userKey struct{}

// WithUser names who is asking. The name travels with every request that changes the device, for its events.
func WithUser(ctx context.Context, name string) context.Context {
	return context.WithValue(ctx, userKey{}, strings.ToValidUTF8(name[:min(len(name), maxUser)], ""))
}

// signed wraps a request in the name of the context's user, if it has one.
func signed(ctx context.Context, request []byte) []byte {
	name, _ := ctx.Value(userKey{}).(string)
	if name == "" {
		return request
	}
	return append(append([]byte{opAs, byte(len(name))}, name...), request...)
}

// signer undoes signed.
func signer(request []byte) (user string, inner []byte, err error) {
	if len(request) == 0 || request[0] != opAs {
		return "", request, nil
	}
	if len(request) < 2 || len(request) < 2+int(request[1]) {
		return "", nil, errors.New("the user's name is cut short")
	}
	end := 2 + int(request[1])
	return strings.ToValidUTF8(string(request[2:end]), ""), request[end:], nil
}
