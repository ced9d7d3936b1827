package main

import (
	"errors"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"baylogic/internal/link"
)

// smallDisk is a folder in which a process can be left with no room, and given room again.
type smallDisk struct {
	folder  string
	setFull func(pid int, full bool)
}

// onSmallDisks runs a test on a real file system that fills, and under a file size limit, which needs no rights.
func onSmallDisks(t *testing.T, test func(*testing.T, smallDisk)) {
	t.Run("tmpfs", func(t *testing.T) {
		if inOwnMountNamespace(t) {
			test(t, mountSmallDisk(t))
		}
	})
	t.Run("limit", func(t *testing.T) {
		test(t, smallDisk{t.TempDir(), func(pid int, full bool) {
			var limit unix.Rlimit
			check(t, unix.Getrlimit(unix.RLIMIT_FSIZE, &limit))
			if full {
				limit.Cur = 10_000
			}
			if err := unix.Prlimit(pid, unix.RLIMIT_FSIZE, &limit, nil); err != nil {
				t.Skipf("a file size limit is not allowed here: %v", err)
			}
		}})
	})
}

// inOwnMountNamespace runs the test again in a process whose mounts nobody else sees, and is true in that one.
func inOwnMountNamespace(t *testing.T) bool {
	const marker = "BAYLOGIC_OWN_MOUNTS"
	if os.Getenv(marker) != "" {
		return true
	}
	self, err := os.Executable()
	check(t, err)
	again := exec.Command(self, "-test.v", "-test.run=^"+strings.ReplaceAll(t.Name(), "/", "$/^")+"$")
	again.Env = append(os.Environ(), marker+"=1")
	again.SysProcAttr = &syscall.SysProcAttr{
		Cloneflags:  syscall.CLONE_NEWUSER | syscall.CLONE_NEWNS,
		UidMappings: []syscall.SysProcIDMap{{HostID: os.Getuid(), Size: 1}},
		GidMappings: []syscall.SysProcIDMap{{HostID: os.Getgid(), Size: 1}},
	}
	output, err := again.CombinedOutput()
	switch {
	case again.Process == nil || strings.Contains(string(output), "--- SKIP"):
		t.Skipf("a tmpfs in a namespace is not allowed here: %v\n%s", err, output)
	case !strings.Contains(string(output), "--- PASS: "+t.Name()) || err != nil:
		t.Fatalf("%v\n%s", err, output)
	}
	return false
}

func mountSmallDisk(t *testing.T) smallDisk {
	const size = 8 << 20
	root := t.TempDir()
	if err := unix.Mount("tmpfs", root, "tmpfs", 0, "size=8m"); err != nil {
		t.Skip(err)
	}
	t.Cleanup(func() { _ = unix.Unmount(root, unix.MNT_DETACH) })
	ballast := filepath.Join(root, "ballast")
	return smallDisk{filepath.Join(root, "data"), func(_ int, full bool) {
		if !full {
			check(t, os.Remove(ballast))
		} else if err := os.WriteFile(ballast, make([]byte, size), 0o600); !errors.Is(err, unix.ENOSPC) {
			t.Fatalf("the disk did not fill: %v", err)
		}
	}}
}

func TestEndureDeviceFullDisk(t *testing.T) {
	onSmallDisks(t, func(t *testing.T, disk smallDisk) {
		d, state := commissionedDevice(t, disk.folder)
		random := rand.New(rand.NewPCG(5, 6))
		disk.setFull(d.process.Process.Pid, true)
		for range 8 {
			if _, err := d.change(state, random); !link.Refused(err, link.CodeStorage) || !strings.Contains(err.Error(), "nothing was changed") {
				t.Fatalf("on a full disk: %v", err)
			}
			expectState(t, d, state)
		}
		d.expectAlarm("cannot write")
		disk.setFull(d.process.Process.Pid, false)
		state, err := d.download(state, random)
		check(t, err)

		disk.setFull(d.process.Process.Pid, true)
		if _, err := d.download(state, random); err == nil {
			t.Fatal("a full disk took a download")
		}
		d.awaitEnd()
		d.start()
		expectState(t, d, state)
	})
}

func TestEndureServerFullDisk(t *testing.T) {
	onSmallDisks(t, func(t *testing.T, disk smallDisk) {
		s, state := serverWithProject(t, disk.folder)
		random := rand.New(rand.NewPCG(7, 8))
		// A start after a clean stop has an empty log, with no room of its own to use up first.
		s.restartWithSpare()
		disk.setFull(s.process.Process.Pid, true)
		for range 3 {
			if _, err := s.change(state, random); err == nil || !strings.Contains(err.Error(), `"status":507,"code":"disk_full"`) {
				t.Fatalf("on a full disk: %v", err)
			}
			expectState(t, s, state)
		}
		disk.setFull(s.process.Process.Pid, false)
		state, err := s.change(state, random)
		check(t, err)

		disk.setFull(s.process.Process.Pid, true)
		if _, err := s.change(state, random); err == nil {
			t.Fatal("a full disk took a save")
		}
		s.signalKill()
		s.awaitEnd()
		s.start()
		expectState(t, s, state)
	})
}
