package main

import (
	"testing"

	"baylogic/internal/link/cabletest"
)

func TestCommissioningOverASerialLine(t *testing.T) {
	cable := cabletest.New(t)
	commission(t, func(folder string) (*deviceProcess, string) {
		return startDeviceProcess(t, folder, "--serial", cable.DeviceEnd+"?baud=9600"), "serial:" + cable.ToolEnd + "?baud=9600"
	})
}
