package link

import "context"

const opRollback byte = 40

// Restored is the outcome of a site setting that a download gave up, and that going back brought with it.
const Restored = "restored"

// RollbackOptions say how the previous program takes over again.
type RollbackOptions struct {
	InstallOptions
	To string `json:"to,omitempty" doc:"Refuse unless the previous program has this checksum"`
}

// Reverter is a Device that keeps its previous program.
type Reverter interface {
	Rollback(user string, options RollbackOptions) (Installed, error)
}

func init() {
	handle(opRollback, func(d Reverter, user string, options RollbackOptions) (any, error) { return d.Rollback(user, options) })
}

// Rollback has the device run its previous program, and the one that it leaves becomes the previous.
// Like Download it may give what was installed beside an error.
func (c *Client) Rollback(ctx context.Context, options RollbackOptions) (installed Installed, err error) {
	turn := c.lanes[bulkLane].turn
	if err := c.take(ctx, turn); err != nil {
		return installed, c.down(err)
	}
	defer func() { <-turn }()
	if err := c.askInTurn(ctx, &call{lane: bulkLane, changes: true}, opRollback, options, &installed); err != nil {
		return Installed{}, err
	}
	return installed, c.confirm(ctx, installed)
}
