// Package examples embeds the example projects that the demo starts with.
package examples

import _ "embed" // for go:embed

// The project files.
var (
	// FeederBay is a feeder bay's trip, close and supervision logic.
	//go:embed feeder-bay.bay.json
	FeederBay []byte
	// BusbarIncomer trips a transformer's low-voltage breaker on overcurrent that no feeder blocks.
	//go:embed busbar-incomer.bay.json
	BusbarIncomer []byte
	// BusbarFeeder1 protects a feeder, and blocks the incomer while it deals with a fault.
	//go:embed busbar-feeder-1.bay.json
	BusbarFeeder1 []byte
	// BusbarFeeder2 is the same for the second feeder.
	//go:embed busbar-feeder-2.bay.json
	BusbarFeeder2 []byte
)
