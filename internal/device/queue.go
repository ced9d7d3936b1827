package device

import (
	"errors"
	"sync"
	"sync/atomic"
	"time"
)

const (
	queueSize = 256
	// waitStep is how often a caller looks whether its job is done. Waking it would cost the scanner a lock.
	waitStep = 250 * time.Microsecond
)

// errReplaced says that a download came between preparing a job and running it, and the job did nothing.
var errReplaced = errors.New("the program was replaced")

// job is work for the scanner, around one scan. Its functions must neither wait nor allocate.
type job struct {
	run           *run // the run that it was prepared for
	before, after func()
	// inputs marks a new state of the inputs, which lasts for at least one scan of the fastest task.
	inputs bool
	// urgent marks a job that does not wait for a late scanner to reach its time.
	urgent bool

	at       time.Duration
	replaced bool
}

// queue passes jobs to the scanner in order. Callers lock each other out; the scanner takes no lock.
type queue struct {
	adding      sync.Mutex
	jobs        [queueSize]*job
	added, done atomic.Uint64
}

// add gives the job its time, and gives the count of done jobs that includes it, or 0 where the queue is full.
func (q *queue) add(j *job, now func() time.Duration) uint64 {
	q.adding.Lock()
	defer q.adding.Unlock()
	n := q.added.Load()
	if n-q.done.Load() == queueSize {
		return 0
	}
	if !j.urgent {
		j.at = now()
	}
	q.jobs[n%queueSize] = j
	return q.added.Add(1)
}

// do has the job run around the first scan that is due from now on, and waits for it.
func (s *scanner) do(j *job) error {
	var ticket uint64
	for {
		stopped := s.stopped.Load()
		if ticket == 0 {
			ticket = s.queue.add(j, s.clock.Now)
		} else if s.queue.done.Load() >= ticket {
			break
		}
		if stopped {
			return errStopping
		}
		time.Sleep(waitStep)
	}
	if j.replaced {
		return errReplaced
	}
	return nil
}

// onRun prepares and runs a job for the running program, and does so again where a download came between.
func (d *Device) onRun(prepare func(*run) (*job, error)) error {
	for {
		r := d.scanner.running.Load()
		j, err := prepare(r)
		if err != nil {
			return err
		}
		j.run = r
		if err := d.scanner.do(j); !errors.Is(err, errReplaced) {
			return err
		}
	}
}
