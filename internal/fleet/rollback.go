package fleet

import (
	"context"

	"baylogic/internal/link"
)

// Rollback has the device go back to its previous program. It is refused with ErrBusy during a download.
func (d *Device) Rollback(ctx context.Context, options link.RollbackOptions) (link.Installed, error) {
	return d.changeProgram(ctx, func(client *link.Client) (link.Installed, error) { return client.Rollback(ctx, options) })
}

func (d *Device) changeProgram(ctx context.Context, change func(*link.Client) (link.Installed, error)) (installed link.Installed, err error) {
	if !d.downloading.CompareAndSwap(false, true) {
		return installed, ErrBusy
	}
	defer d.downloading.Store(false)
	defer d.RefreshStatus()
	err = d.Use(ctx, func(client *link.Client) (err error) {
		installed, err = change(client)
		return err
	})
	return installed, err
}
