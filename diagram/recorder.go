package diagram

// Recorder sets up a device's disturbance records. A name is an address, a block's output or a label.
type Recorder struct {
	// Triggers start a record when they rise. With none, nothing is recorded.
	Triggers []string `json:"triggers,omitempty"`
	// Channels is empty for the analog channels that are read, the triggers and the binary event signals.
	Channels []string `json:"channels,omitempty"`
	// Before and After are the times recorded around a trigger; "" stands for 100ms and 400ms.
	Before string `json:"before,omitempty"`
	After  string `json:"after,omitempty"`
}
