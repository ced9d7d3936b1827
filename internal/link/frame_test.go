package link

import (
	"bytes"
	"encoding/hex"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

var awkwardBytes = rapid.SliceOf(rapid.OneOf(rapid.Byte(), rapid.SampledFrom([]byte{flag, escape, flag ^ escapeXOR, version})))

var anyFrame = rapid.Custom(func(t *rapid.T) frame {
	size := rapid.IntRange(0, maxMessage)
	return frame{
		version: version, kind: kind(rapid.Byte().Draw(t, "kind")), session: rapid.Uint32().Draw(t, "session"),
		call: rapid.Uint64().Draw(t, "call"), clock: rapid.Uint64().Draw(t, "clock"),
		offset: size.Draw(t, "offset"), total: size.Draw(t, "total"), window: size.Draw(t, "window"),
		payload: append([]byte(nil), awkwardBytes.Draw(t, "payload")...),
	}
})

func decodeAll(chunks ...[]byte) (frames []frame) {
	var d decoder
	for _, chunk := range chunks {
		d.feed(chunk, func(f frame) { frames = append(frames, f) })
	}
	return frames
}

// The bytes are the example in docs/link-protocol.md, worked out apart from this package.
func TestFrameBytes(t *testing.T) {
	f := frame{version: 1, kind: kindRequest, session: 0x7E030201, call: 2, clock: 2000, total: 1, window: 240, payload: []byte{opStatus}}
	const want = "7e01020102037d5e02d00f0001f0010115efce427e"
	if got := hex.EncodeToString(f.encode()); got != want {
		t.Fatalf("got %s, want %s", got, want)
	}
}

func TestFramesSurviveNoiseFalseStartsAndAnySplit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		frames := rapid.SliceOfN(anyFrame, 1, 8).Draw(t, "frames")
		var stream []byte
		for _, f := range frames {
			stream = append(stream, awkwardBytes.Draw(t, "noise")...)
			cut := anyFrame.Draw(t, "cut").encode()
			stream = append(stream, cut[:rapid.IntRange(0, len(cut)-3).Draw(t, "length")]...)
			stream = append(stream, f.encode()...)
		}
		chunks := slices.Collect(slices.Chunk(stream, rapid.IntRange(1, len(stream)).Draw(t, "split")))
		if got := decodeAll(chunks...); !reflect.DeepEqual(got, frames) {
			t.Fatalf("got %v", got)
		}
	})
}

func TestDamagedFrameIsDroppedAndTheNextKept(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		first, second := anyFrame.Draw(t, "first"), anyFrame.Draw(t, "second")
		damaged := first.encode()
		damaged[rapid.IntRange(1, len(damaged)-2).Draw(t, "at")] ^= rapid.ByteRange(1, 255).Draw(t, "mask")
		if got := decodeAll(damaged, second.encode()); !reflect.DeepEqual(got, []frame{second}) {
			t.Fatalf("got %v", got)
		}
	})
}

func TestEndlessNoiseTakesBoundedMemory(t *testing.T) {
	var d decoder
	d.feed(bytes.Repeat([]byte{1, escape}, 10*maxFrame), func(frame) { t.Fatal("found a frame in noise") })
	if cap(d.body) > 2*maxFrame {
		t.Fatalf("holds %d bytes", cap(d.body))
	}
	found := 0
	largest := frame{version: version, call: 1<<64 - 1, clock: 1<<64 - 1, offset: maxBody, total: maxBody, payload: make([]byte, maxPiece)}
	if d.feed(largest.encode(), func(frame) { found++ }); found != 1 {
		t.Fatal("lost the frame after the noise")
	}
}

func FuzzFrames(f *testing.F) {
	good := frame{version: version, kind: kindReply, call: 7, total: 2, payload: []byte{flag, escape}}
	f.Add(good.encode())
	f.Add(good.encode()[:9])
	f.Add([]byte{flag, escape})
	f.Fuzz(func(t *testing.T, noise []byte) {
		got := decodeAll(noise, good.encode())
		if len(got) == 0 || !reflect.DeepEqual(got[len(got)-1], good) {
			t.Fatalf("the noise swallowed a frame: %v", got)
		}
	})
}
