package main

import (
	"fmt"
	"math/rand/v2"
	"net"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/gorilla/websocket"

	"baylogic/internal/link"
)

const (
	liveClients = 50
	// Each client watches its own stretch of the values, which overlaps those of its neighbours.
	liveWatched = 1000
	liveStride  = 80
	liveValues  = liveWatched + liveClients*liveStride
)

// liveStation is a server and a device, on which every so many values follow AI0 and the others stand still.
type liveStation struct {
	t                 testing.TB
	server            *serverVictim
	device            *deviceVictim
	deviceID, program string
	every             int
}

func startLiveStation(t testing.TB, every int) *liveStation {
	s := &liveStation{t: t, every: every, server: &serverVictim{t: t, folder: t.TempDir()}, device: &deviceVictim{t: t, folder: t.TempDir()}}
	s.server.start()
	s.device.start()
	var code strings.Builder
	code.WriteString("LIBRARY generic-ied TASK fast\n")
	for i := range liveValues {
		fmt.Fprintf(&code, "AI%d =VAR%d END\n", min(i%every, 1), i)
	}
	installed, err := s.device.client.Download(t.Context(), link.Package{Code: code.String()}, link.DownloadOptions{})
	check(t, err)
	var entry struct{ ID string }
	check(t, s.server.call("POST", "/devices", map[string]any{"name": "Relay", "address": s.device.process.address}, &entry))
	s.deviceID, s.program = entry.ID, installed.Program
	return s
}

func (s *liveStation) drive(value int) {
	_, err := s.device.client.Drive(s.t.Context(), "", []link.Assignment{{Name: "AI0", Value: strconv.Itoa(value)}})
	check(s.t, err)
}

type liveClient struct {
	*websocket.Conn
	moving   []string
	values   map[string]string
	messages int
}

// watch spells the names with so many digits, and returns once the client has its first values.
func (s *liveStation) watch(number, digits int) *liveClient {
	conn, response, err := new(websocket.Dialer).Dial("ws://"+s.server.host+"/api/v1/devices/"+s.deviceID+"/live", http.Header{"Authorization": {"Bearer " + s.server.token}})
	check(s.t, err)
	response.Body.Close()
	s.t.Cleanup(func() { conn.Close() })
	c := &liveClient{Conn: conn, values: map[string]string{}}
	var names []string
	for i := number * liveStride; len(names) < liveWatched; i++ {
		if names = append(names, fmt.Sprintf("VAR%0*d", digits, i)); i%s.every == 0 {
			c.moving = append(c.moving, names[len(names)-1])
		}
	}
	check(s.t, conn.WriteJSON(map[string]any{"connect": true, "program": s.program, "names": names}))
	check(s.t, c.await(0))
	return c
}

// await reads until every value that follows AI0 has this one.
func (c *liveClient) await(value int) error {
	want := strconv.Itoa(value)
	_ = c.SetReadDeadline(time.Now().Add(time.Minute)) // only ends a test that has already failed
	for slices.ContainsFunc(c.moving, func(name string) bool { return c.values[name] != want }) {
		message := struct {
			Type   string
			Values map[string]string
		}{Values: c.values}
		if err := c.ReadJSON(&message); err != nil {
			return err
		}
		if message.Type == "values" {
			c.messages++
		}
	}
	return nil
}

func TestEndureAStalledClient(t *testing.T) {
	// Long names make 10 MB of these rounds, which is more than the two ends of a socket hold.
	const digits, rounds = 240, 40
	s := startLiveStation(t, 1)
	stalled, reading := s.watch(0, digits), s.watch(0, digits)
	check(t, stalled.NetConn().(*net.TCPConn).SetReadBuffer(256<<10))
	for round := 1; round <= rounds; round++ {
		s.drive(round)
		check(t, reading.await(round))
		// This keeps the stalled client from being dropped, which would make light work of it.
		check(t, stalled.WriteMessage(websocket.PongMessage, nil))
	}
	check(t, stalled.await(rounds))
	if stalled.messages >= reading.messages {
		t.Errorf("the stalled client got %d messages and the other %d, so the server never had to hold any back", stalled.messages, reading.messages)
	}
}

// BenchmarkLiveDelay times a change from before it is sent to the device until a client has decoded all of it.
func BenchmarkLiveDelay(b *testing.B) {
	for _, every := range []int{20, 1} {
		b.Run(fmt.Sprint(liveWatched/every, "-changing"), func(b *testing.B) {
			s, random := startLiveStation(b, every), rand.New(rand.NewPCG(9, 10))
			type arrival struct {
				at  time.Time
				err error
			}
			arrivals := make(chan arrival, liveClients)
			for number := range liveClients {
				client := s.watch(number, 1)
				go func() {
					for value, err := 1, error(nil); err == nil; value++ {
						err = client.await(value)
						arrivals <- arrival{time.Now(), err}
					}
				}()
			}
			var delays []time.Duration
			for value := 1; b.Loop(); value++ {
				// A pause keeps the changes out of step with the server's polling.
				time.Sleep(time.Duration(random.Int64N(int64(60 * time.Millisecond))))
				sent := time.Now()
				s.drive(value)
				for range liveClients {
					arrived := <-arrivals
					check(b, arrived.err)
					delays = append(delays, arrived.at.Sub(sent))
				}
			}
			slices.Sort(delays)
			b.ReportMetric(0, "ns/op")
			for unit, share := range map[string]float64{"p50-ms": 0.5, "p95-ms": 0.95, "max-ms": 1} {
				b.ReportMetric(delays[int(share*float64(len(delays)-1))].Seconds()*1000, unit)
			}
		})
	}
}
