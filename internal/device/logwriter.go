package device

import (
	"bytes"
	"io"
	"time"
)

// LogWriter drops lines rather than hold up a device whose terminal is paused or whose pipe is full.
type LogWriter struct {
	lines chan []byte
	done  chan struct{}
}

// NewLogWriter passes what it is given on to out.
func NewLogWriter(out io.Writer) *LogWriter {
	w := &LogWriter{lines: make(chan []byte, 1024), done: make(chan struct{})}
	go func() {
		defer close(w.done)
		for line := <-w.lines; line != nil; line = <-w.lines {
			_, _ = out.Write(line)
		}
	}()
	return w
}

func (w *LogWriter) Write(line []byte) (int, error) {
	if len(line) > 0 {
		w.offer(bytes.Clone(line))
	}
	return len(line), nil
}

// Close gives the lines that wait a moment to leave.
func (w *LogWriter) Close() {
	w.offer(nil)
	select {
	case <-w.done:
	case <-time.After(time.Second):
	}
}

func (w *LogWriter) offer(line []byte) {
	select {
	case w.lines <- line:
	default:
	}
}
