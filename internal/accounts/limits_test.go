package accounts

import (
	"strings"
	"testing"
)

func TestNamesAndPasswordsHaveALength(t *testing.T) {
	for length, want := range map[int]bool{0: false, 60: true, 61: false} {
		if _, err := cleanName(strings.Repeat("王", length)); (err == nil) != want {
			t.Errorf("a name of %d: %v", length, err)
		}
	}
	for length, want := range map[int]bool{9: false, 10: true, 256: true, 257: false} {
		password := string([]rune(strings.Repeat("馈线保护 relay 7", 30))[:length])
		if _, err := New(nil, DefaultLifetime).hashNew(t.Context(), "Ann", password); (err == nil) != want {
			t.Errorf("a password of %d: %v", length, err)
		}
	}
}
