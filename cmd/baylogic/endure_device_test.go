package main

import (
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"baylogic/internal/device/devicetest"
	"baylogic/internal/link"
)

// deviceState has a mark of each change in several places, so that half a change matches no state.
type deviceState struct {
	// Running is the number that the program writes, and Source the checksum of what it uploads.
	Running string
	Source  uint32
	// Previous is the program to go back to.
	Previous string
	Active   int
	// Groups holds PA0 and PA1 of each group, and InForce those that the program reads.
	Groups  [link.SettingGroups][2]string
	InForce [2]string
}

type deviceVictim struct {
	t       testing.TB
	folder  string
	process *deviceProcess
	client  *link.Client
	changes int
	sources map[string]uint32
}

func (d *deviceVictim) start() {
	d.process = startDeviceProcess(d.t, d.folder, "--listen", ":0")
	client, err := link.Dial(d.t.Context(), d.process.address, devicetest.Key)
	check(d.t, err)
	d.client = client
	d.t.Cleanup(func() { client.Close() })
}

func (d *deviceVictim) signalKill() { _ = d.process.Process.Kill() }

func (d *deviceVictim) awaitEnd() {
	d.client.Close()
	d.process.kill()
}

func (d *deviceVictim) read() (state deviceState) {
	readings, err := d.client.Read(d.t.Context(), []string{"I0", "PA0", "PA1"})
	check(d.t, err)
	state.Running, state.InForce = readings[0].Value, [2]string{readings[1].Value, readings[2].Value}
	held, err := d.client.Upload(d.t.Context())
	check(d.t, err)
	state.Source = crc32.ChecksumIEEE(held.Source)
	settings, err := d.client.Settings(d.t.Context())
	check(d.t, err)
	status, err := d.client.Status(d.t.Context())
	check(d.t, err)
	state.Active, state.Previous = settings.Active, status.PreviousName
	for i, name := range []string{"PA0", "PA1"} {
		setting := settings.Settings[slices.IndexFunc(settings.Settings, func(s link.Setting) bool { return s.Name == name })]
		for group := range state.Groups {
			state.Groups[group][i] = setting.In(group + 1)
		}
	}
	return state
}

func (d *deviceVictim) download(state deviceState, random *rand.Rand) (deviceState, error) {
	d.changes++
	source := []byte(filler(random, 20_000+random.IntN(200_000)))
	state.Previous, state.Running, state.Source = state.Running, strconv.Itoa(d.changes), crc32.ChecksumIEEE(source)
	d.sources[state.Running] = state.Source
	code := fmt.Sprintf("LIBRARY generic-ied PARAMETERS SETTING PA0 SETTING PA1 TASK fast %d =I0 END", d.changes)
	_, err := d.client.Download(d.t.Context(), link.Package{Name: state.Running, Code: code, Source: source}, link.DownloadOptions{})
	return state, err
}

func (d *deviceVictim) set(state deviceState, group int) (deviceState, error) {
	d.changes++
	values := [2]string{strconv.Itoa(d.changes), strconv.Itoa(-d.changes)}
	state.Groups[group-1] = values
	state.InForce = state.Groups[state.Active-1]
	change := link.SettingChange{Group: group, Values: []link.Assignment{{Name: "PA0", Value: values[0]}, {Name: "PA1", Value: values[1]}}}
	_, err := d.client.ChangeSettings(d.t.Context(), link.SettingsRequest{Set: &change})
	return state, err
}

func (d *deviceVictim) change(state deviceState, random *rand.Rand) (deviceState, error) {
	other := (state.Active+random.IntN(link.SettingGroups-1))%link.SettingGroups + 1
	switch random.IntN(6) {
	case 0:
		return d.set(state, state.Active)
	case 1:
		return d.set(state, other)
	case 2:
		state.Active, state.InForce = other, state.Groups[other-1]
		_, err := d.client.ChangeSettings(d.t.Context(), link.SettingsRequest{Switch: &link.GroupSwitch{Group: other}})
		return state, err
	case 3:
		state.Running, state.Previous, state.Source = state.Previous, state.Running, d.sources[state.Previous]
		_, err := d.client.Rollback(d.t.Context(), link.RollbackOptions{})
		return state, err
	}
	return d.download(state, random)
}

// commissionedDevice has been given a program and settings, and runs.
func commissionedDevice(t *testing.T, folder string) (*deviceVictim, deviceState) {
	d := &deviceVictim{t: t, folder: folder, sources: map[string]uint32{}}
	d.start()
	for seed := range uint64(2) {
		_, err := d.download(deviceState{}, rand.New(rand.NewPCG(1, seed)))
		check(t, err)
	}
	state, err := d.set(d.read(), 1)
	check(t, err)
	return d, state
}

func expectState[State comparable](t *testing.T, v victim[State], want State) {
	t.Helper()
	if got := v.read(); got != want {
		t.Fatalf("it has\n%+v\nand should have\n%+v", got, want)
	}
}

func (d *deviceVictim) expectAlarm(text string) {
	d.t.Helper()
	status, err := d.client.Status(d.t.Context())
	check(d.t, err)
	if !strings.Contains(fmt.Sprint(status.Alarms), text) {
		d.t.Fatalf("no alarm says %q: %v", text, status.Alarms)
	}
}

func TestEndureDeviceKills(t *testing.T) {
	d, _ := commissionedDevice(t, t.TempDir())
	d.awaitEnd()
	killRepeatedly(t, d)
}

func damageFile(t *testing.T, path string, damage func([]byte) []byte) {
	t.Helper()
	data, err := os.ReadFile(path)
	check(t, err)
	check(t, os.WriteFile(path, damage(data), 0o600))
}

func TestEndureDeviceDamage(t *testing.T) {
	d, state := commissionedDevice(t, t.TempDir())
	random := rand.New(rand.NewPCG(3, 4))
	flip := func(data []byte) []byte { data[random.IntN(len(data))] ^= 1 << random.IntN(8); return data }
	cut := func(data []byte) []byte { return data[:random.IntN(len(data))] }
	for _, name := range []string{"state", "state.copy"} {
		for _, damage := range []func([]byte) []byte{flip, cut} {
			d.awaitEnd()
			damageFile(t, filepath.Join(d.folder, name), damage)
			d.start()
			expectState(t, d, state)
			d.expectAlarm(name + " is damaged")
		}
	}
	d.awaitEnd()
	damageFile(t, filepath.Join(d.folder, "state"), flip)
	damageFile(t, filepath.Join(d.folder, "state.copy"), cut)
	expectMessages(t, 1, []string{"device", "--data", d.folder, "--listen", ":0"}, "state is damaged", "no good copy is left", "download the program again")
}
