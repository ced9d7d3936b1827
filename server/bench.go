package server

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"baylogic/internal/bench"
)

type benchState struct {
	Bays      []benchBay  `json:"bays" doc:"The incomer, then the feeders; empty where no bench runs"`
	Volts     float64     `json:"volts" doc:"The busbar's lowest voltage between two phases"`
	Fault     *benchFault `json:"fault,omitempty" doc:"The fault that is on the plant, fed or not"`
	Busy      bool        `json:"busy" doc:"A fault is waiting or running, or the supply is being restored"`
	InService bool        `json:"inService" doc:"There is nothing to restore"`
	Shot      *benchShot  `json:"shot,omitempty" doc:"The latest fault and what came of it"`
}

type benchBay struct {
	Name      string  `json:"name"`
	DeviceID  string  `json:"deviceId"`
	ProjectID string  `json:"projectId"`
	Online    bool    `json:"online"`
	Trouble   string  `json:"trouble,omitempty" doc:"Why the relay is not online"`
	Position  string  `json:"position" enum:"closed,moving,open"`
	Amps      float64 `json:"amps" doc:"The current of the highest phase"`
	Started   bool    `json:"started"`
	Tripping  bool    `json:"tripping"`
	Blocking  bool    `json:"blocking"`
}

type benchFault struct {
	Place    string `json:"place" enum:"busbar,close,distant"`
	Feeder   int    `json:"feeder,omitempty" minimum:"0" maximum:"2" doc:"The feeder of a close or distant fault, from 1"`
	TwoPhase bool   `json:"twoPhase,omitempty" doc:"Between B and C, and not between all three phases"`
	Stuck    bool   `json:"stuck,omitempty" doc:"The feeder's breaker does not open"`
}

type benchShot struct {
	Fault     benchFault   `json:"fault"`
	Amps      float64      `json:"amps" doc:"The incomer's current at the inception"`
	Disturbed bool         `json:"disturbed" doc:"A relay was out of reach for a part of the time"`
	Timeline  []benchEntry `json:"timeline"`
}

type benchEntry struct {
	Ms   float64 `json:"ms" doc:"From the inception"`
	Bay  int     `json:"bay" doc:"An index into bays"`
	What string  `json:"what" enum:"fault,start,blockSent,blockDropped,trip,close,opened,closed,stuck,cleared,notCleared"`
}

func init() { routeSets = append(routeSets, (*Server).benchRoutes) }

func (s *Server) benchRoutes() {
	route(s, "GET /bench", "getBench", "Give the state of the demo's busbar bench", s.getBench, forViewers)
	route(s, "POST /bench/fault", "applyBenchFault", "Restore the bench's supply if need be, and apply a fault", s.applyBenchFault, forOperators)
	route(s, "POST /bench/restore", "restoreBench", "Take the fault off the bench and close its breakers", s.restoreBench, forOperators)
}

func (s *Server) getBench(context.Context, *struct{}) (*body[benchState], error) {
	if s.bench == nil {
		return reply(benchState{Bays: []benchBay{}})
	}
	return reply(describeBench(s.bench.View()))
}

func (s *Server) applyBenchFault(ctx context.Context, in *body[benchFault]) (*body[benchState], error) {
	f := in.Body
	fault := bench.Fault{Place: bench.Place(f.Place), Feeder: bench.Bay(f.Feeder), TwoPhase: f.TwoPhase, Stuck: f.Stuck}
	if onBusbar := fault.Place == bench.Busbar; onBusbar != (f.Feeder == 0) || onBusbar && f.Stuck {
		return nil, refuse(http.StatusUnprocessableEntity, "invalid_request", "a close or distant fault needs a feeder, and a busbar fault takes neither feeder nor stuck")
	}
	return s.onBench(ctx, f.words(), func() error { return s.bench.Apply(ctx, fault) })
}

func (s *Server) restoreBench(ctx context.Context, _ *struct{}) (*body[benchState], error) {
	return s.onBench(ctx, "", func() error { return s.bench.Restore(ctx) })
}

func (f benchFault) words() string {
	words := f.Place
	if f.Feeder > 0 {
		words += fmt.Sprintf(", feeder %d", f.Feeder)
	}
	if f.TwoPhase {
		words += ", two phases"
	}
	if f.Stuck {
		words += ", stuck breaker"
	}
	return words
}

func (s *Server) onBench(ctx context.Context, detail string, work func() error) (*body[benchState], error) {
	if s.bench == nil {
		return nil, refuse(http.StatusNotFound, "no_bench", "this server runs no bench; the demo does")
	}
	if err := s.audit(ctx, auditEntry{Detail: detail}); err != nil {
		return nil, err
	}
	switch err := work(); {
	case errors.Is(err, bench.ErrRelayAway):
		return nil, refuse(http.StatusServiceUnavailable, "bench_relay_away", err.Error())
	case err != nil:
		return nil, deviceError(err)
	}
	return reply(describeBench(s.bench.View()))
}

func describeBench(v *bench.View) benchState {
	state := benchState{Volts: v.Volts, Busy: v.Busy, InService: v.InService}
	state.Bays = each(v.Bays[:], func(b bench.BayView) benchBay {
		return benchBay{
			Name: b.Name, DeviceID: b.DeviceID, ProjectID: b.ProjectID, Online: b.Online, Trouble: b.Trouble,
			Position: string(b.Position), Amps: b.Amps, Started: b.Started, Tripping: b.Tripping, Blocking: b.Blocking,
		}
	})
	if v.Fault != nil {
		state.Fault = new(describeFault(*v.Fault))
	}
	if shot := v.Shot; shot != nil {
		state.Shot = &benchShot{Fault: describeFault(shot.Fault), Amps: shot.Amps, Disturbed: shot.Disturbed}
		state.Shot.Timeline = each(shot.Timeline, func(e bench.Entry) benchEntry {
			return benchEntry{Ms: milliseconds(e.At), Bay: int(e.Bay), What: string(e.What)}
		})
	}
	return state
}

func describeFault(f bench.Fault) benchFault {
	return benchFault{Place: string(f.Place), Feeder: int(f.Feeder), TwoPhase: f.TwoPhase, Stuck: f.Stuck}
}
