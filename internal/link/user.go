package link

import (
	"context"
	"strings"
)

// maxUser bounds a user's name, in bytes.
const maxUser = 255

type userKey struct{}

// WithUser names who is asking. The name travels with every request that changes the device, for its events.
func WithUser(ctx context.Context, name string) context.Context {
	return context.WithValue(ctx, userKey{}, strings.ToValidUTF8(name[:min(len(name), maxUser)], ""))
}

// signed puts the user's name, after its length, ahead of a call's request.
func signed(ctx context.Context, k *call) []byte {
	var name string
	if k.changes {
		name, _ = ctx.Value(userKey{}).(string)
	}
	return append(append([]byte{byte(len(name))}, name...), k.request...)
}

// splitUser undoes signed, for a request of at least one byte.
func splitUser(request []byte) (name string, message []byte) {
	end := min(1+int(request[0]), len(request))
	return strings.ToValidUTF8(string(request[1:end]), ""), request[end:]
}
