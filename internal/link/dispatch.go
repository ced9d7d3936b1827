package link

import (
	"encoding/json"
	"errors"
)

// Device is the far end of the link, as Serve needs it. It must be safe for concurrent use, and an
// error from it must mean that nothing changed. Its methods mirror those of Client; user is who asked, for its events.
type Device interface {
	Status() Status
	// Install verifies, stores and starts a package, as Pack gives it.
	Install(user string, packed []byte, options InstallOptions) (Installed, error)
	// Confirm returns once the program with that checksum has finished another scan.
	Confirm(program string) error
	Upload() (packed []byte, err error)
	Read(names []string) ([]Reading, error)
	Settings() (Settings, error)
	Set(user, program string, values []Assignment) ([]Reading, error)
	Drive(program string, values []Assignment) ([]Reading, error)
	Reset(user string) error
	Watch(program string, names []string) (Watcher, error)
	TestSet(options TestSetOptions) (Tester, error)
	Events(request EventsRequest) EventPage
	Records() []RecordInfo
	Record(key string) (cff []byte, err error)
}

// Watcher is the device's side of a Watch. It is used by one goroutine at a time.
type Watcher interface {
	Describe() (program string, names []Watched)
	Poll(all bool) (Sample, error)
	Close()
}

// maxWatches bounds the watches of one session.
const maxWatches = 64

// dispatcher runs the calls of one lane, one at a time.
type dispatcher struct {
	device    Device
	serial    bool
	sent      []byte // the package that waits to be installed
	watches   map[int]Watcher
	lastWatch int
	tester    Tester
	user      string // who made the call that is running
}

func (d *dispatcher) answer(request []byte) []byte {
	var reply []byte
	result, err := d.run(request)
	if err == nil {
		reply, err = encodeMessage(tagDone, result, compressFrom(d.serial))
	}
	if err == nil {
		return reply
	}
	refusal := &Refusal{Code: CodeBadRequest, Message: "the device cannot read the request: " + err.Error()}
	errors.As(err, &refusal)
	const longest = 64 << 10
	reply, _ = encodeMessage(tagRefused, Refusal{refusal.Code, refusal.Message[:min(len(refusal.Message), longest)]}, compressFrom(d.serial))
	return reply
}

// handlers holds the operations that only some devices offer, by number.
var handlers = map[byte]func(d *dispatcher, body []byte) (any, error){}

// handle adds an operation, from an init. Part is the interface that a device needs to offer it.
func handle[Part, Request any](op byte, run func(device Part, user string, request Request) (any, error)) {
	handlers[op] = func(d *dispatcher, body []byte) (any, error) {
		part, offered := d.device.(Part)
		if !offered {
			return nil, unknownOperation(op)
		}
		if len(body) == 0 {
			body = []byte("null")
		}
		return with(body, func(r Request) (any, error) { return run(part, d.user, r) })
	}
}

func unknownOperation(op byte) error {
	return Refuse(CodeBadRequest, "the device does not know operation %d; update it", op)
}

func (d *dispatcher) run(request []byte) (_ any, err error) {
	if d.user, request, err = signer(request); err != nil {
		return nil, err
	}
	op, body, err := decodeMessage(request)
	if err != nil {
		return nil, err
	}
	switch op {
	case opStatus:
		return d.device.Status(), nil
	case opSend:
		return nil, d.receive(body)
	case opInstall:
		return with(body, d.install)
	case opConfirm:
		return with(body, func(r namesRequest) (any, error) { return nil, d.device.Confirm(r.Program) })
	case opUpload:
		packed, err := d.device.Upload()
		return raw(packed), err
	case opRead:
		return with(body, func(r namesRequest) (any, error) { return d.device.Read(r.Names) })
	case opSettings:
		return d.device.Settings()
	case opSet:
		return with(body, func(r valuesRequest) (any, error) { return d.device.Set(d.user, r.Program, r.Values) })
	case opDrive:
		return with(body, func(r valuesRequest) (any, error) { return d.device.Drive(r.Program, r.Values) })
	case opReset:
		return nil, d.device.Reset(d.user)
	case opWatch:
		return with(body, d.watch)
	case opPoll:
		return with(body, d.poll)
	case opUnwatch:
		return with(body, func(r pollRequest) (any, error) { d.unwatch(r.ID); return nil, nil })
	case opEvents:
		return with(body, d.events)
	case opRecords:
		return d.device.Records(), nil
	case opRecord:
		return with(body, d.record)
	case opTestSetOpen:
		return with(body, d.openTestSet)
	case opTestSetStep:
		return with(body, d.stepTestSet)
	case opTestSetClose:
		d.closeTestSet()
		return nil, nil
	}
	if run, known := handlers[op]; known {
		return run(d, body)
	}
	return nil, unknownOperation(op)
}

func with[Request any](body []byte, run func(Request) (any, error)) (any, error) {
	var request Request
	if err := json.Unmarshal(body, &request); err != nil {
		return nil, err
	}
	return run(request)
}

func (d *dispatcher) receive(packed []byte) error {
	d.sent = nil
	if err := checkPacked(packed); err != nil {
		return Refuse(CodeBadProgram, "%v", err)
	}
	d.sent = packed
	return nil
}

func (d *dispatcher) install(options InstallOptions) (any, error) {
	packed := d.sent
	if packed == nil {
		return nil, Refuse(CodeBadRequest, "no package was sent")
	}
	d.sent = nil
	return d.device.Install(d.user, packed, options)
}

func (d *dispatcher) watch(r namesRequest) (any, error) {
	if len(d.watches) >= maxWatches {
		return nil, Refuse(CodeLimit, "a tool may keep %d watches; close one", maxWatches)
	}
	watcher, err := d.device.Watch(r.Program, r.Names)
	if err != nil {
		return nil, err
	}
	d.lastWatch++
	d.watches[d.lastWatch] = watcher
	program, names := watcher.Describe()
	return watchReply{ID: d.lastWatch, Program: program, Names: names}, nil
}

func (d *dispatcher) poll(r pollRequest) (any, error) {
	watcher, ok := d.watches[r.ID]
	if !ok {
		return nil, Refuse(CodeBadRequest, "watch %d is closed", r.ID)
	}
	return watcher.Poll(r.All)
}

func (d *dispatcher) unwatch(id int) {
	if watcher, ok := d.watches[id]; ok {
		watcher.Close()
		delete(d.watches, id)
	}
}

func (d *dispatcher) close() {
	d.closeTestSet()
	for id := range d.watches {
		d.unwatch(id)
	}
}
