package storage

import (
	"path/filepath"
	"strings"
	"testing"
	"time"
)

var eventsBegin = time.Date(2030, 1, 2, 3, 4, 5, 0, time.UTC)

func storeWithDevices(t testing.TB, names ...string) *Store {
	s, err := Open(t.Context(), filepath.Join(t.TempDir(), "events.db"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { s.Close() })
	for _, name := range names {
		if _, err := s.CreateDevice(t.Context(), Device{ID: name, Name: name, Address: "serial:" + name}); err != nil {
			t.Fatal(err)
		}
	}
	return s
}

func TestEventsAreFilteredAndOutliveTheirDevice(t *testing.T) {
	s, ctx := storeWithDevices(t, "a", "b", "again"), t.Context()
	add := func(device, boot string, second int64, kind, label string) {
		event := Event{Boot: boot, Seq: second, Time: eventsBegin.Add(time.Duration(second) * time.Second), Kind: kind, Label: label}
		if err := s.AddEvents(ctx, device, []Event{event}, label); err != nil {
			t.Fatal(err)
		}
	}
	expect := func(filter EventFilter, want string) {
		t.Helper()
		events, err := s.Events(ctx, filter, 0, -1)
		count, _ := s.CountEvents(ctx, filter)
		var got []string
		for _, e := range events {
			got = append(got, e.DeviceName+":"+e.Label)
		}
		if err != nil || strings.Join(got, ",") != want || count != len(got) {
			t.Errorf("%+v picks %d: %s, want %s (%v)", filter, count, got, want, err)
		}
	}
	add("a", "x", 1, "signal", "Пуск МТЗ")
	add("a", "x", 3, "setting", "100%")
	add("b", "y", 2, "signal", "Trip")
	add("a", "x", 1, "signal", "Пуск МТЗ")
	expect(EventFilter{}, "a:100%,b:Trip,a:Пуск МТЗ")
	expect(EventFilter{Text: "мтз ПУСК"}, "a:Пуск МТЗ")
	expect(EventFilter{Text: "%"}, "a:100%")
	expect(EventFilter{DeviceID: "a", Kinds: []string{"signal", "alarm"}}, "a:Пуск МТЗ")
	expect(EventFilter{From: eventsBegin.Add(2 * time.Second), To: eventsBegin.Add(3 * time.Second)}, "b:Trip")
	expect(EventFilter{UpTo: 2}, "a:100%,a:Пуск МТЗ")

	if err := s.DeleteDevice(ctx, "b"); err != nil {
		t.Fatal(err)
	}
	expect(EventFilter{Text: "trip"}, "b:Trip")
	add("again", "y", 2, "signal", "Trip")
	add("a", "y", 2, "signal", "Trip")
	expect(EventFilter{Text: "trip"}, "again:Trip")
}

func fullStore(t testing.TB) *Store {
	s, events := storeWithDevices(t, "a"), make([]Event, eventsKept+5)
	for i := range events {
		events[i] = Event{Seq: int64(i), Time: eventsBegin.Add(time.Duration(i) * time.Millisecond), Kind: "signal", Signal: "BO0.0", Label: "Trip"}
	}
	if err := s.AddEvents(t.Context(), "a", events, ""); err != nil {
		t.Fatal(err)
	}
	return s
}

func TestTheEarliestEventsGiveWay(t *testing.T) {
	earliest, err := fullStore(t).Events(t.Context(), EventFilter{}, eventsKept-1, 10)
	if err != nil || len(earliest) != 1 || earliest[0].Seq != 5 {
		t.Fatalf("%+v, %v", earliest, err)
	}
}

func BenchmarkSearchEvents(b *testing.B) {
	s, filter := fullStore(b), EventFilter{Text: "trip", UpTo: eventsKept}
	for b.Loop() {
		count, _ := s.CountEvents(b.Context(), filter)
		if events, err := s.Events(b.Context(), filter, count-300, 300); len(events) != 300 {
			b.Fatal(err)
		}
	}
}
