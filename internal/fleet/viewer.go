package fleet

type reading struct {
	text    string // the value, or why there is none
	refused bool
	pulsed  bool
	// standing marks a value that is unsent because of a subscription, and not because it changed.
	standing bool
}

// Viewer follows one device for one browser. News is merged until it is taken, so a viewer that
// stalls holds up nobody, keeps no more than one value for each name, and still learns of pulses.
//
// Subscribe and Close must not run at the same time as each other.
type Viewer struct {
	device  *Device
	wake    chan struct{}
	holding bool

	// Guarded by the device's mutex.
	program      string
	names        map[string]struct{}
	unsent       map[string]reading
	stateChanged bool
}

// News is what has happened since a viewer last took it. The values are younger than the state.
type News struct {
	State        State
	StateChanged bool
	Program      string
	Values       map[string]string
	// Pulsed lists the names that have had a value which the viewer was never given.
	Pulsed  []string
	Refused map[string]string
}

// View starts a viewer, which at first learns only the state and does not hold the link.
func (d *Device) View() *Viewer {
	v := &Viewer{device: d, wake: make(chan struct{}, 1), unsent: map[string]reading{}}
	d.mu.Lock()
	defer d.mu.Unlock()
	d.viewers[v] = struct{}{}
	v.noteState()
	return v
}

// Subscribe replaces what the viewer wants: whether to hold the link open, and the names to watch
// while the device runs the program with this checksum. Every name's value is then given afresh.
func (v *Viewer) Subscribe(connect bool, program string, names []string) {
	switch {
	case connect && !v.holding:
		v.device.hold()
	case !connect && v.holding:
		v.device.release()
	}
	v.holding = connect

	wanted := make(map[string]struct{}, len(names))
	for _, name := range names {
		wanted[name] = struct{}{}
	}
	d := v.device
	d.mu.Lock()
	defer d.mu.Unlock()
	before := v.unsent
	v.program, v.names, v.unsent = program, wanted, map[string]reading{}
	if d.session == nil {
		return
	}
	d.session.namesChanged = true
	if !d.state.runs(program) {
		return
	}
	for name := range wanted {
		if r, known := d.session.latest[name]; known {
			earlier, waiting := before[name]
			r.pulsed, r.standing = earlier.pulsed, !waiting || earlier.standing
			v.unsent[name] = r
		}
	}
	signal(v.wake)
}

// Wake receives when there may be news.
func (v *Viewer) Wake() <-chan struct{} { return v.wake }

// Take gives the news.
func (v *Viewer) Take() News {
	v.device.mu.Lock()
	news := News{State: v.device.state, StateChanged: v.stateChanged, Program: v.program, Values: map[string]string{}, Refused: map[string]string{}}
	unsent := v.unsent
	v.unsent, v.stateChanged = map[string]reading{}, false
	v.device.mu.Unlock()

	for name, r := range unsent {
		if r.refused {
			news.Refused[name] = r.text
			continue
		}
		news.Values[name] = r.text
		if r.pulsed {
			news.Pulsed = append(news.Pulsed, name)
		}
	}
	return news
}

// Close ends the viewer and lets go of the link.
func (v *Viewer) Close() {
	v.Subscribe(false, "", nil)
	v.device.mu.Lock()
	defer v.device.mu.Unlock()
	delete(v.device.viewers, v)
}

// The methods below need the device's mutex.

func (v *Viewer) noteState() {
	v.stateChanged = true
	if !v.device.state.runs(v.program) {
		clear(v.unsent)
	}
	signal(v.wake)
}

func (v *Viewer) noteChanges(readings map[string]reading) {
	for name, r := range readings {
		if _, wanted := v.names[name]; !wanted {
			continue
		}
		skipped, waiting := v.unsent[name]
		r.pulsed = r.pulsed || skipped.pulsed || waiting && !skipped.refused && !skipped.standing
		v.unsent[name] = r
		signal(v.wake)
	}
}
