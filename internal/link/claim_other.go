//go:build !linux

package link

// portClaim is empty here: the serial library's exclusive open has to do.
type portClaim struct{}

func claimPort(string) (portClaim, error) { return portClaim{}, nil }

func (portClaim) opened()  {}
func (portClaim) release() {}
