package link

import (
	"bytes"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

var awkwardBytes = rapid.SliceOf(rapid.OneOf(rapid.Byte(), rapid.SampledFrom([]byte{flag, escape, flag ^ escapeXOR, version})))

var anyPacket = rapid.Custom(func(t *rapid.T) packet {
	return packet{
		version: version, typ: packetType(rapid.Byte().Draw(t, "type")), session: rapid.Uint32().Draw(t, "session"),
		payload: append([]byte(nil), awkwardBytes.Draw(t, "payload")...),
	}
})

func decodeAll(chunks ...[]byte) (packets []packet) {
	var d decoder
	for _, chunk := range chunks {
		d.feed(chunk, func(f packet) { packets = append(packets, f) })
	}
	return packets
}

func TestPacketsSurviveNoiseFalseStartsAndAnySplit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		packets := rapid.SliceOfN(anyPacket, 1, 8).Draw(t, "packets")
		var stream []byte
		for _, f := range packets {
			stream = append(stream, awkwardBytes.Draw(t, "noise")...)
			cut := anyPacket.Draw(t, "cut").encode()
			stream = append(stream, cut[:rapid.IntRange(0, len(cut)-3).Draw(t, "length")]...)
			stream = append(stream, f.encode()...)
		}
		chunks := slices.Collect(slices.Chunk(stream, rapid.IntRange(1, len(stream)).Draw(t, "split")))
		if got := decodeAll(chunks...); !reflect.DeepEqual(got, packets) {
			t.Fatalf("got %v", got)
		}
	})
}

func TestDamagedPacketIsDroppedAndTheNextKept(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		first, second := anyPacket.Draw(t, "first"), anyPacket.Draw(t, "second")
		damaged := first.encode()
		damaged[rapid.IntRange(1, len(damaged)-2).Draw(t, "at")] ^= rapid.ByteRange(1, 255).Draw(t, "mask")
		if got := decodeAll(damaged, second.encode()); !reflect.DeepEqual(got, []packet{second}) {
			t.Fatalf("got %v", got)
		}
	})
}

func TestEndlessNoiseTakesBoundedMemory(t *testing.T) {
	var d decoder
	d.feed(bytes.Repeat([]byte{1, escape}, 10*maxPacket), func(packet) { t.Fatal("found a packet in noise") })
	if cap(d.body) > 2*maxPacket {
		t.Fatalf("holds %d bytes", cap(d.body))
	}
	found := 0
	tool := surely(newChannel(testKey, typeSealed, 1, newShare(), newShare().PublicKey().Bytes()))
	tool.sent = 1 << 63
	largest := tool.seal(frame{call: 1<<64 - 1, clock: 1<<64 - 1, offset: maxBody, total: maxBody, window: maxPiece, payload: make([]byte, maxPiece)})
	if d.feed(largest.encode(), func(packet) { found++ }); found != 1 {
		t.Fatal("lost the packet after the noise")
	}
}

func FuzzPackets(f *testing.F) {
	good := packet{version: version, typ: typeAnswer, session: 7, payload: []byte{flag, escape}}
	f.Add(good.encode())
	f.Add(good.encode()[:9])
	f.Add([]byte{flag, escape})
	f.Fuzz(func(t *testing.T, noise []byte) {
		got := decodeAll(noise, good.encode())
		if len(got) == 0 || !reflect.DeepEqual(got[len(got)-1], good) {
			t.Fatalf("the noise swallowed a packet: %v", got)
		}
	})
}
