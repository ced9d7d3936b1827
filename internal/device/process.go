package device

import (
	ossignal "os/signal"
	"runtime"
	"syscall"
)

// spareProcessors is how many more goroutines may run at once than there are cores.
const spareProcessors = 4

// ClaimProcess readies a process whose one purpose is to be a device.
func ClaimProcess() {
	// Losing the reader of its log must not end a device.
	ossignal.Ignore(syscall.SIGPIPE)
	// The scanner wakes from a system call, and would queue behind a download's checks if Go had no processor free.
	runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + spareProcessors)
}
