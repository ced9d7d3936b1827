package libraries

import (
	"path/filepath"
	"testing"

	"baylogic/storage"
)

func TestAVersionHasOneAddressAndOutlivesTheServer(t *testing.T) {
	store, err := storage.Open(t.Context(), filepath.Join(t.TempDir(), "test.db"))
	if err != nil {
		t.Fatal(err)
	}
	defer store.Close()
	if _, _, _, err := New(store).Import(t.Context(), []byte("format: 1\nname: Bay\nversion: 2\nextends: generic-ied\n")); err != nil {
		t.Fatal(err)
	}
	catalog := New(store)
	first, err := catalog.Resolve("bay@2")
	if again, _ := catalog.Resolve("BAY@2"); err != nil || again != first || first.Reference() != "Bay@2" {
		t.Errorf("got %p and %p (%v)", first, again, err)
	}
	for _, reference := range []string{"bay", "bay@", "bay@02", "bay@+2", "bay@1", "@2", ""} {
		if _, err := catalog.Resolve(reference); err == nil {
			t.Errorf("%q is found", reference)
		}
	}
}
