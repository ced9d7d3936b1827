package link

import "testing"

func TestAToolKeepsUpTo64Watches(t *testing.T) {
	d := dispatcher{device: &fakeDevice{}, watches: map[int]Watcher{}}
	for i := range 65 {
		refusal, err := decodeReply(d.answer(append([]byte{opWatch}, `{"names":["BI0.0"]}`...)), nil)
		must(t, err)
		if refused := refusal != nil && refusal.Code == CodeLimit; refused != (i == 64) {
			t.Fatalf("watch %d: %v", i+1, refusal)
		}
	}
}
