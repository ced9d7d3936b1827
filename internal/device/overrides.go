package device

import (
	"baylogic/devlib"
	"baylogic/internal/observe"
	"baylogic/vm"
)

// note records values in a group's site settings, or in the soft links. A word is noted bit by bit, so that
// setting it and setting its bits never contradict each other.
func (c *configuration) note(site map[string]string, assignments []assignment) error {
	for _, a := range assignments {
		// A pin has no address.
		address, err := c.run.program.Library().ParseAddress(plainName(a.ref))
		isCell := err == nil
		parts := []assignment{a}
		if isCell && address.Area.Bits && address.Bit < 0 {
			if parts, err = c.run.bitsOf(address, a.value); err != nil {
				return err
			}
		}
		for _, part := range parts {
			name := plainName(part.ref)
			switch {
			case c.run.isLink(part.ref):
				// Also where it agrees with this project: the next one must not switch it back.
				c.Links[name] = part.ref.Literal(part.value)
			case part.value == c.run.pristine.Get(part.ref):
				delete(site, name)
			default:
				site[name] = part.ref.Literal(part.value)
			}
		}
	}
	return nil
}

func (r *run) isLink(ref vm.Ref) bool { return observe.IsLink(r.program, ref) }

func (r *run) bitsOf(address devlib.Address, word devlib.Value) ([]assignment, error) {
	bits := make([]assignment, devlib.WordBits)
	for address.Bit = range bits {
		ref, err := r.program.Lookup(exact(address.String()))
		if err != nil {
			return nil, err
		}
		bits[address.Bit] = assignment{ref, devlib.BoolValue(word.Bits>>address.Bit&1 != 0)}
	}
	return bits, nil
}
