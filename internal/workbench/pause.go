package workbench

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

// A server gives its data folder up for as long as another process holds the pause lock. It is a lock and
// not a message, so that the server also comes back where that process dies.
const (
	pauseFile     = "pause.lock"
	pauseInterval = 200 * time.Millisecond
	pausePatience = time.Minute
)

// ErrPaused is what Serve gives once it has stopped for a restore. Close the workbench, AwaitResume, and open it again.
var ErrPaused = errors.New("the server has paused for a restore")

// untilPause gives a context that also ends, with the cause ErrPaused, when the folder is asked for.
func untilPause(ctx context.Context, folder string) (context.Context, context.CancelFunc) {
	ctx, end := context.WithCancelCause(ctx)
	go func() {
		pause, ticker := flock.New(filepath.Join(folder, pauseFile)), time.NewTicker(pauseInterval)
		defer ticker.Stop()
		for {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
			}
			if free, err := pause.TryRLock(); free {
				_ = pause.Unlock()
			} else if err == nil {
				end(ErrPaused)
			}
		}
	}()
	return ctx, func() { end(nil) }
}

// AwaitResume returns once the process that asked for the folder has done with it.
func AwaitResume(ctx context.Context, folder string) error {
	pause := flock.New(filepath.Join(folder, pauseFile))
	if _, err := pause.TryRLockContext(ctx, pauseInterval/4); err != nil {
		return err
	}
	return pause.Unlock()
}

// takeFolder has a server that runs on the folder pause, and keeps any from starting until release.
func takeFolder(ctx context.Context, folder string) (release func() error, err error) {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return nil, fmt.Errorf("cannot use the data folder: %w", err)
	}
	ctx, cancel := context.WithTimeout(ctx, pausePatience)
	defer cancel()
	pause, lock := flock.New(filepath.Join(folder, pauseFile)), flock.New(filepath.Join(folder, lockFile))
	release = func() error { return errors.Join(lock.Unlock(), pause.Unlock()) }
	if _, err = pause.TryLockContext(ctx, pauseInterval/4); err == nil {
		_, err = lock.TryLockContext(ctx, pauseInterval/4)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("%s did not come free, so nothing was replaced: %w", folder, err), release())
	}
	return release, nil
}
