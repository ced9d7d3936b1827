package device

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"baylogic/devlib"
	"baylogic/internal/link"
	"baylogic/internal/safefile"
)

// afterKill starts a second device from the folder as it is this instant.
func (r *rig) afterKill() *rig {
	r.t.Helper()
	r.retainer.turn.take()
	defer r.retainer.turn.give()
	folder := r.t.TempDir()
	must(r.t, os.CopyFS(folder, os.DirFS(r.folder)))
	return openRig(r.t, folder)
}

func (r *rig) damage(names ...string) {
	for _, name := range names {
		must(r.t, os.WriteFile(filepath.Join(r.folder, name), nil, 0o600))
	}
}

func (r *rig) expectNoStart(config Config, text string) {
	r.t.Helper()
	config.Folder = r.folder
	if _, err := Open(config); err == nil || !strings.Contains(err.Error(), text) {
		r.t.Fatalf("got %v, want an error that says %q", err, text)
	}
}

func TestWhatWasAcknowledgedOrReadOutlastsAKill(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(timerProgram)
		r.set("TON[0].PT=0.833333ms PA0=0.1 VBI0.3=1")
		r.drive("BI0.2=1")
		r.expect("VIO0.0=1")

		again := r.afterKill()
		again.expect("VIO0.0=1 BI0.2=0 TON[0].PT=0.833ms PA0=0.1 VBI0.3=1")
		again.expectAlarms()
		if got := again.current.Load().Settings["TON[0].PT"]; got != "0.833333ms" {
			t.Fatalf("the delay came back as %s", got)
		}
		packed, err := again.Upload()
		must(t, err)
		if p, err := link.Unpack(packed); err != nil || string(p.Source) != timerProgram {
			t.Fatal(p, err)
		}
	})
}

func TestRetainedCellsAreSavedUnasked(t *testing.T) {
	onRig(t, func(_ *testing.T, r *rig) {
		r.download(timerProgram + "BI1 =VIO1 END")
		r.drive("BI0.2=1")
		time.Sleep(retainEvery + 2*time.Millisecond)
		r.afterKill().expect("VIO0.0=1")

		r.download("LIBRARY generic-ied TASK fast BI1 VIO1 ORB(2) =VIO1 END")
		r.drive("BI1=-5")
		r.stop()
		openRig(r.t, r.folder).expect("VIO0.0=1 VIO1=-5")
	})
}

func TestDamagedFiles(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(timerProgram)
		r.set("PA0=7")
		r.drive("BI0.2=1")
		r.stop()

		r.damage(stateName, retainedName+safefile.CopySuffix)
		r = openRig(t, r.folder)
		r.expect("PA0=7 VIO0.0=1")
		r.expectAlarms("state is damaged", "retained.copy is damaged")
		r.stop()

		r.damage(retainedName, retainedName+safefile.CopySuffix)
		r = openRig(t, r.folder)
		r.expect("PA0=7 VIO0.0=0")
		r.expectAlarms("start from their first values")
		r.stop()

		r.damage(stateName, stateName+safefile.CopySuffix)
		r.expectNoStart(Config{}, "no good copy is left; restore the folder")
	})
}

func TestDiskThatCannotBeWritten(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		good := r.download(timerProgram)
		must(t, os.MkdirAll(filepath.Join(r.folder, stateName+".new", "in the way"), 0o700))
		_, err := r.Set("", "", pairs("PA0=7"))
		refused(t, err, link.CodeStorage, "nothing was changed")
		_, err = r.install(tracingProgram, nil, link.InstallOptions{})
		refused(t, err, link.CodeStorage, "nothing was changed")
		must(t, r.Confirm(good.Program))
		r.expect("PA0=5")
		r.expectAlarms("cannot write")
	})
}

func TestFoldersThatAreRefused(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(timerProgram)
		r.expectNoStart(Config{}, "another device is running")
		r.stop()

		library, err := devlib.Builtin(devlib.DefaultName)
		must(t, err)
		other := *library
		other.Name = "other"
		r.expectNoStart(Config{Library: &other}, "the library that it had before")

		must(t, safefile.File{Path: filepath.Join(r.folder, stateName), Format: folderFormat + 1}.Save(nil))
		r.expectNoStart(Config{}, "use a newer version")
	})
}
