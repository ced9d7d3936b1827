package observe

import (
	"fmt"
	"strings"

	"baylogic/devlib"
	"baylogic/vm"
)

// ParseForce checks a value for a cell that may be forced. The identities are those of the program's package.
func ParseForce(program *vm.Program, identities map[string]string, name, text string) (vm.Ref, devlib.Value, error) {
	ref, value, err := program.ParseForce(name, text)
	if err != nil {
		return ref, value, err
	}
	address, err := program.Library().ParseAddress(strings.TrimPrefix(ref.Name, "%"))
	if err != nil {
		return ref, value, err
	}
	cell := address.Whole().String()
	switch owner, owned := identities[cell]; {
	case owned && owner != cell:
		err = fmt.Errorf("%s is the compiler's own cell, and cannot be forced", address)
	case address.Area.Role == devlib.RoleSetting || address.Area.Role == devlib.RoleLink:
		err = fmt.Errorf("%s is a setting or a soft link: change it as one, it cannot be forced", address)
	}
	return ref, value, err
}
