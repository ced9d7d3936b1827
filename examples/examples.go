// Package examples embeds the example projects that the demo starts with.
package examples

import _ "embed" // for go:embed

// FeederBay is the project file of a feeder bay's trip, close and supervision logic.
//
//go:embed feeder-bay.bay.json
var FeederBay []byte
