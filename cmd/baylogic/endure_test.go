package main

import (
	"math/rand/v2"
	"os"
	"strconv"
	"testing"
	"time"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func numberFromEnv(t testing.TB, name string, otherwise int) int {
	t.Helper()
	text := os.Getenv(name)
	if text == "" {
		return otherwise
	}
	number, err := strconv.Atoi(text)
	check(t, err)
	return number
}

// victim is a process that keeps what it is told in a folder. State is all that a user can read back.
type victim[State comparable] interface {
	start()
	read() State
	// change gives the state that it asked for, whether or not that was acknowledged.
	change(from State, random *rand.Rand) (State, error)
	// signalKill may run during a change; awaitEnd follows it.
	signalKill()
	awaitEnd()
}

// killRepeatedly kills a victim amid a stream of changes. The seed fixes the choices, but not where a kill lands.
func killRepeatedly[State comparable](t *testing.T, v victim[State]) {
	kills := numberFromEnv(t, "BAYLOGIC_KILLS", 12)
	random := rand.New(rand.NewPCG(uint64(kills), 5))
	v.start()
	acknowledged, changes, tookEffect := v.read(), 0, 0
	for kill := range kills {
		// One change, timed, fits the moment of the kill to this machine.
		began := time.Now()
		asked, err := v.change(acknowledged, random)
		check(t, err)
		killed := make(chan struct{})
		timer := time.AfterFunc(time.Duration(random.Float64()*3*float64(time.Since(began))), func() { v.signalKill(); close(killed) })
		for err == nil {
			acknowledged, changes = asked, changes+1
			asked, err = v.change(acknowledged, random)
		}
		if timer.Stop() {
			t.Fatalf("a change failed before the kill: %v", err)
		}
		<-killed
		v.awaitEnd()

		v.start()
		switch got := v.read(); got {
		case acknowledged:
		case asked:
			acknowledged, tookEffect = asked, tookEffect+1
		default:
			t.Fatalf("after kill %d it has\n%+v\nacknowledged was\n%+v\nunder way was\n%+v", kill+1, got, acknowledged, asked)
		}
	}
	t.Logf("%d kills, %d changes acknowledged; the change under way was absent %d times and whole %d times", kills, changes, kills-tookEffect, tookEffect)
}

// filler is text that hardly compresses, so that sending and storing it take a while.
func filler(random *rand.Rand, bytes int) string {
	text := make([]byte, bytes)
	for i := range text {
		text[i] = 'a' + byte(random.IntN(26))
	}
	return string(text)
}
