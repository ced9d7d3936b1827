package link

import (
	"bytes"
	"compress/flate"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"sync"
)

// A message is a tag and a body. A request's tag is its operation; a reply's is tagDone or tagRefused.
const (
	opStatus byte = iota + 1
	opSend
	opInstall
	opConfirm
	opUpload
	opRead
	opSettings
	opSet
	opDrive
	opReset
	opWatch
	opPoll
	opUnwatch
	opTestSetOpen
	opTestSetStep
	opTestSetClose
	opEvents
	opRecords
	opRecord
	opAs
	opMode
	opForce
	opRelease

	tagDone    byte = 0x00
	tagRefused byte = 0x7F
	// tagDeflated is added to the tag of a compressed body.
	tagDeflated byte = 0x80
)

const (
	// maxBody bounds a body, compressed or not.
	maxBody    = 16 << 20
	maxMessage = maxBody + 1 + 2 + maxUser
)

// raw is a body that travels as it is. Every other body is JSON.
type raw []byte

type namesRequest struct {
	Program string   `json:"program,omitempty"`
	Names   []string `json:"names,omitempty"`
}

type valuesRequest struct {
	Program string       `json:"program,omitempty"`
	Values  []Assignment `json:"values"`
}

type watchReply struct {
	ID      int       `json:"id"`
	Program string    `json:"program"`
	Names   []Watched `json:"names"`
}

type pollRequest struct {
	ID  int  `json:"id"`
	All bool `json:"all,omitempty"`
}

// encodeMessage compresses a JSON body that is longer than compressFrom.
func encodeMessage(tag byte, body any, compressFrom int) ([]byte, error) {
	data, isRaw := body.(raw)
	if !isRaw && body != nil {
		var err error
		if data, err = json.Marshal(body); err != nil {
			return nil, err
		}
	}
	if len(data) > maxBody {
		return nil, Refuse(CodeLimit, "the message takes %d bytes and the limit is %d MiB; ask for less at a time", len(data), maxBody>>20)
	}
	if !isRaw && len(data) > compressFrom {
		if packed := deflate(nil, flate.BestSpeed, data); len(packed) < len(data) {
			tag, data = tag|tagDeflated, packed
		}
	}
	return append([]byte{tag}, data...), nil
}

// compressFrom is the size of body from which compressing saves time on a line.
func compressFrom(serial bool) int {
	if serial {
		return 100
	}
	return 16 << 10
}

func decodeMessage(message []byte) (tag byte, body []byte, err error) {
	if len(message) == 0 {
		return 0, nil, errors.New("the message is empty")
	}
	tag, body = message[0], message[1:]
	if tag&tagDeflated != 0 {
		body, err = inflate(body, maxBody)
	}
	return tag &^ tagDeflated, body, err
}

// fastWriters spares a device a megabyte of garbage for each compressed reply.
var fastWriters sync.Pool

func deflate(prefix []byte, level int, parts ...[]byte) []byte {
	out := bytes.NewBuffer(prefix)
	var writer *flate.Writer
	if level == flate.BestSpeed {
		writer, _ = fastWriters.Get().(*flate.Writer)
		defer func() { fastWriters.Put(writer) }()
	}
	// Neither a valid level nor a write to memory can fail.
	if writer == nil {
		writer, _ = flate.NewWriter(out, level)
	} else {
		writer.Reset(out)
	}
	for _, part := range parts {
		_, _ = writer.Write(part)
	}
	_ = writer.Close()
	return out.Bytes()
}

func inflate(packed []byte, limit int) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(packed)), int64(limit)+1))
	if err == nil && len(data) > limit {
		return nil, fmt.Errorf("it unpacks to more than %d MiB", limit>>20)
	}
	return data, err
}
