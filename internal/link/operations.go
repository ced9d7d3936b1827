package link

import (
	"context"
	"encoding/json"
	"fmt"
)

// Status asks how the device is.
func (c *Client) Status(ctx context.Context) (status Status, err error) {
	err = c.ask(ctx, &call{}, opStatus, nil, &status)
	return status, err
}

// Read gives the values of addresses, labels, block outputs, settings or probes, all after the same scan.
func (c *Client) Read(ctx context.Context, names []string) (readings []Reading, err error) {
	err = c.ask(ctx, &call{}, opRead, namesRequest{Names: names}, &readings)
	return readings, err
}

// Settings lists the running program's settings with their values.
func (c *Client) Settings(ctx context.Context) (settings Settings, err error) {
	err = c.ask(ctx, &call{lane: bulkLane}, opSettings, nil, &settings)
	return settings, err
}

// Set changes settings and soft links, all in one scan or none, and gives them as read back. When it
// returns they are on the device's disk. A program other than "" is the checksum that must be running.
func (c *Client) Set(ctx context.Context, program string, values []Assignment) (readings []Reading, err error) {
	err = c.ask(ctx, &call{changes: true}, opSet, valuesRequest{program, values}, &readings)
	return readings, err
}

// Drive gives simulated inputs their values, all in one scan or none, and returns after that scan.
// The program is as for Set.
func (c *Client) Drive(ctx context.Context, program string, values []Assignment) (readings []Reading, err error) {
	err = c.ask(ctx, &call{changes: true}, opDrive, valuesRequest{program, values}, &readings)
	return readings, err
}

// Reset clears latched alarms and lamps.
func (c *Client) Reset(ctx context.Context) error {
	return c.ask(ctx, &call{changes: true}, opReset, nil, nil)
}

// Upload gives the package that the device runs.
func (c *Client) Upload(ctx context.Context) (Package, error) {
	var packed raw
	if err := c.ask(ctx, &call{lane: bulkLane}, opUpload, nil, &packed); err != nil {
		return Package{}, err
	}
	return Unpack(packed)
}

// Download sends a program and has the device run it. Where it fails after the step Accepted,
// it gives what was installed beside the error.
func (c *Client) Download(ctx context.Context, p Package, options DownloadOptions) (Installed, error) {
	packed, err := p.Pack(c.serial)
	if err != nil {
		return Installed{}, err
	}
	report := func(step Step, bytes int) {
		if options.Progress != nil {
			options.Progress(Progress{Step: step, Bytes: bytes, Total: len(packed)})
		}
	}
	// The lane is held throughout, since the device installs what this session sent last.
	turn := c.lanes[bulkLane].turn
	if err := c.take(ctx, turn); err != nil {
		return Installed{}, c.down(err)
	}
	defer func() { <-turn }()

	report(Sending, 0)
	send := &call{lane: bulkLane, progress: func(bytes int) { report(Sending, bytes) }}
	if err := c.askInTurn(ctx, send, opSend, raw(packed), nil); err != nil {
		return Installed{}, err
	}
	report(Sent, len(packed))

	var installed Installed
	if err := c.askInTurn(ctx, &call{lane: bulkLane, changes: true}, opInstall, options.InstallOptions, &installed); err != nil {
		return Installed{}, err
	}
	report(Accepted, len(packed))

	if err := c.confirm(ctx, installed); err != nil {
		return installed, err
	}
	report(Running, len(packed))
	return installed, nil
}

// confirm waits for a scan of an accepted program. The caller holds the bulk lane.
func (c *Client) confirm(ctx context.Context, installed Installed) error {
	// It counts as a change: an error must not suggest that the old program still runs.
	k := &call{lane: bulkLane, changes: true, left: true}
	if err := c.askInTurn(ctx, k, opConfirm, namesRequest{Program: installed.Program}, nil); err != nil {
		return fmt.Errorf("the device accepted the program and has not confirmed that it runs: %w", err)
	}
	return nil
}

func (c *Client) ask(ctx context.Context, k *call, op byte, request, reply any) error {
	turn := c.lanes[k.lane].turn
	if err := c.take(ctx, turn); err != nil {
		return c.down(err)
	}
	defer func() { <-turn }()
	return c.askInTurn(ctx, k, op, request, reply)
}

func (c *Client) askInTurn(ctx context.Context, k *call, op byte, request, reply any) (err error) {
	if k.request, err = encodeMessage(op, request, compressFrom(c.serial)); err != nil {
		return err
	}
	if k.changes {
		k.request = signed(ctx, k.request)
	}
	message, err := c.roundTrip(ctx, k)
	if err != nil {
		return err
	}
	refusal, err := decodeReply(message, reply)
	switch {
	case err != nil && k.changes:
		return fmt.Errorf("%s: the reply makes no sense (%w): %w", c.name, err, ErrUnknown)
	case err != nil:
		return c.down(fmt.Errorf("the reply makes no sense: %w", err))
	case refusal != nil:
		return refusal
	}
	return nil
}

func decodeReply(message []byte, reply any) (*Refusal, error) {
	tag, body, err := decodeMessage(message)
	if err != nil {
		return nil, err
	}
	if tag != tagDone {
		refusal := new(Refusal)
		return refusal, json.Unmarshal(body, refusal)
	}
	if bytes, ok := reply.(*raw); ok {
		*bytes = body
	} else if reply != nil {
		err = json.Unmarshal(body, reply)
	}
	return nil, err
}
