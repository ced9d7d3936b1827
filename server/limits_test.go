package server

import (
	"bufio"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/gorilla/websocket"
)

func TestAStreamLimitsMessagesAndNames(t *testing.T) {
	r := newRig(t)
	_, path := r.withDevice()
	r.follow(path, subscription{Names: []string{strings.Repeat("a", 256)}}).awaitClose(websocket.ClosePolicyViolation)
	// Only the head of a frame is sent: the refusal must not wait for its 1 MiB and one byte.
	s := r.follow(path, subscription{Names: []string{strings.Repeat("a", 255)}})
	_, err := s.NetConn().Write([]byte{0x81, 0xFF, 0, 0, 0, 0, 0, 0x10, 0, 1, 0, 0, 0, 0})
	must(t, err)
	s.awaitClose(websocket.CloseMessageTooBig)
}

// pipeResponse lets a WebSocket run over a pipe, where time can be virtual.
type pipeResponse struct {
	http.ResponseWriter
	pipe net.Conn
}

func (p pipeResponse) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	return p.pipe, bufio.NewReadWriter(bufio.NewReader(p.pipe), bufio.NewWriter(p.pipe)), nil
}

func TestASilentClientIsDroppedAfter15Seconds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		near, far := net.Pipe()
		defer near.Close()
		go func() {
			dialer := websocket.Dialer{NetDial: func(string, string) (net.Conn, error) { return far, nil }}
			if client, response, err := dialer.Dial("ws://localhost/", nil); err == nil {
				response.Body.Close()
				time.Sleep(10 * time.Second)
				_ = client.WriteMessage(websocket.PongMessage, nil)
			}
		}()
		request, err := http.ReadRequest(bufio.NewReader(near))
		must(t, err)
		conn, err := upgrader.Upgrade(pipeResponse{httptest.NewRecorder(), near}, request, nil)
		must(t, err)
		began := time.Now()
		readSubscriptions(conn, nil)
		equal(t, time.Since(began), (10+15)*time.Second)
	})
}
