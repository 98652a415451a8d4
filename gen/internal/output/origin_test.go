package output

import (
	"testing"

	"github.com/baggen-go/baggen/gen/internal/load"
)

func TestOriginIsOnePrintableLine(t *testing.T) {
	if got := originOf(load.Location{}, "/specs/a\n\u202eb\r.yaml"); got != ".../a__b_.yaml" {
		t.Errorf("got %q", got)
	}
}
