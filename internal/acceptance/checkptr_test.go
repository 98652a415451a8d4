package acceptance

import (
	"testing"

	"github.com/baggen-go/baggen/internal/sandbox"
)

// At that level, as under -asan, the compiler moves a local to the heap once it is behind an unsafe.Pointer.
func TestAStackAddressAllocatesNothingUnderCheckptr(t *testing.T) {
	t.Parallel()
	module := sandbox.New(t)
	module.Generate(
		shape{keys: "capacity: 64"}.spec("Pool", "element: int", methodsKey("Get", "Put", "Close")),
		shape{"any", "any", "capacity: 64\norder: none"}.spec("Shards", "element: '[200]byte'", methodsKey("Insert", "Take")),
	)
	module.MustGo("test", "-gcflags=-d=checkptr=2", "-run", "Generated$/Allocations")
}
