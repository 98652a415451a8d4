//go:build unix

package gen_test

import (
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/baggen-go/baggen/gen"
)

// To catch a signal, however briefly, ends its being ignored. So this sees a handler without racing against it.
func TestGenerateLeavesSignalsAlone(t *testing.T) {
	signals := []os.Signal{syscall.SIGINT, syscall.SIGTERM}
	signal.Ignore(signals...)
	defer func() {
		signal.Notify(make(chan os.Signal, 1), signals...) // Reset alone does not undo Ignore
		signal.Reset(signals...)
	}()
	config := configFor(t, goodSpec)
	if err := gen.Generate(config); err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(filepath.Join(config.Dir, "bag_gen.go")); err != nil {
		t.Fatal(err)
	}
	for _, s := range signals {
		if !signal.Ignored(s) {
			t.Errorf("Generate took over the signal %q", s)
		}
	}
}
