//go:build !linux

package scanclock

// System gives the most punctual clock that this system has.
func System() Clock { return Portable() }
