package device

import (
	"errors"
	"fmt"
	"strings"

	"baylogic/devlib"
	"baylogic/internal/link"
	"baylogic/vm"
)

const (
	// maxNames bounds one request, and all watches together, since the scanner pays for each name.
	maxNames = 50_000
	// maxListed bounds the problems in one refusal.
	maxListed = 20

	unchanged = "nothing was changed"
)

func checkCount(names int) error {
	if names > maxNames {
		return link.Refuse(link.CodeLimit, "%d names are too many; the device takes %d", names, maxNames)
	}
	return nil
}

func refuseAll(code string, problems []error, ending string) error {
	if len(problems) > maxListed {
		problems = append(problems[:maxListed:maxListed], errors.New("and more"))
	}
	return link.Refuse(code, "%s", strings.TrimSpace(errors.Join(problems...).Error()+"\n"+ending))
}

// Read gives the values after one scan. The retained cells are on disk first, so nothing that was read is lost in a kill.
func (d *Device) Read(names []string) ([]link.Reading, error) {
	if err := checkCount(len(names)); err != nil {
		return nil, err
	}
	var refs []vm.Ref
	values := make([]devlib.Value, len(names))
	err := d.onRun(func(r *run) (_ *job, err error) {
		refs, err = r.lookup(names)
		return &job{after: func() { gather(r.machine, refs, values) }}, err
	})
	if err != nil {
		return nil, err
	}
	d.retain()
	d.flushEvents()
	readings := make([]link.Reading, len(names))
	for i, name := range names {
		readings[i] = reading(name, refs[i], values[i])
	}
	return readings, nil
}

// lookup finds names to read.
func (r *run) lookup(names []string) ([]vm.Ref, error) {
	refs := make([]vm.Ref, len(names))
	var problems []error
	for i := 0; i < len(names) && len(problems) <= maxListed; i++ {
		var err error
		if refs[i], err = r.program.Lookup(names[i]); err != nil {
			problems = append(problems, err)
		}
	}
	if problems != nil {
		return nil, refuseAll(link.CodeBadName, problems, "")
	}
	return refs, nil
}

func reading(name string, ref vm.Ref, value devlib.Value) link.Reading {
	return link.Reading{Name: name, Type: ref.Type.String(), Value: ref.Format(value)}
}

// Drive sets simulated inputs. They are not stored: after a restart every input is 0 again.
func (d *Device) Drive(program string, values []link.Assignment) ([]link.Reading, error) {
	var w *write
	err := d.onRun(func(r *run) (j *job, err error) {
		if w, err = prepareWrite(r, program, values, r.program.ParseInput); err == nil {
			j = w.job()
			j.inputs = true
		}
		return j, err
	})
	if err != nil {
		return nil, err
	}
	d.flushEvents()
	return w.readings(values), nil
}

// write is a checked list of assignments, with room to read them back.
type write struct {
	run         *run
	assignments []assignment
	readBack    []devlib.Value
}

func prepareWrite(r *run, program string, values []link.Assignment, parse func(name, text string) (vm.Ref, devlib.Value, error)) (*write, error) {
	if err := r.expect(program); err != nil {
		return nil, err
	}
	if err := checkCount(len(values)); err != nil {
		return nil, err
	}
	w := &write{run: r, readBack: make([]devlib.Value, len(values))}
	var problems []error
	given := map[string]devlib.Value{}
	for i := 0; i < len(values) && len(problems) <= maxListed; i++ {
		ref, value, err := parse(values[i].Name, values[i].Value)
		if earlier, twice := given[ref.Name]; err == nil && twice && earlier != value {
			err = fmt.Errorf("%s is given two values, %s and %s", ref.Name, ref.Format(earlier), ref.Format(value))
		}
		if err != nil {
			problems = append(problems, err)
			continue
		}
		given[ref.Name] = value
		w.assignments = append(w.assignments, assignment{ref, value})
	}
	if problems != nil {
		return nil, refuseAll(link.CodeBadValue, problems, unchanged)
	}
	return w, nil
}

func (w *write) job() *job {
	return &job{run: w.run, before: func() {
		assign(w.run.machine, w.assignments)
		for i := range w.assignments {
			w.readBack[i] = w.run.machine.Get(w.assignments[i].ref)
		}
	}}
}

func (w *write) readings(asked []link.Assignment) []link.Reading {
	readings := make([]link.Reading, len(asked))
	for i, a := range w.assignments {
		readings[i] = reading(asked[i].Name, a.ref, w.readBack[i])
	}
	return readings
}
