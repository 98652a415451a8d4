package conformance

import (
	"fmt"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/internal/edit"
	"github.com/baggen-go/baggen/internal/exhaustive"
	"github.com/baggen-go/baggen/internal/sandbox"
)

// Run it with -v and BAGGEN_EXHAUSTIVE=1 for the counts in docs/performance.md. A pause takes no turn, so the bags have none.
func TestFewCacheLinesChangeHandsOnShards(t *testing.T) {
	t.Parallel()
	const keys = "element: int\ncapacity: 8192\nproducers: any\nconsumers: any\nmethods: [Insert, Take]\nspin: false\ntests: false\n"
	module := sandbox.NewInsideBaggen(t)
	module.Generate("name: Shards\norder: none\n"+keys, "name: Ring\n"+keys)
	module.Write("ring_gen.go", edit.Apply(t, module.Read("ring_gen.go"), hookedAtomics))
	// An item of the open ring lies beside its stamp. Those of shards are counted apart, and each access as a write.
	itemAccess := edit.Replace(`(items|room)\[(s\.index\(.*\)|s\.oldest|n)\]`, "*atomic.Written(&$0)")
	module.Write("shards_gen.go", edit.Apply(t, module.Read("shards_gen.go"), hookedAtomics, itemAccess))
	module.Write("lines_test.go", fmt.Sprintf(`package sandbox
		import ("testing"; . "github.com/baggen-go/baggen/internal/conformance")
		func TestLines(t *testing.T) {
			for _, cores := range []int{2, 8, 64} {
				shards := LinesPerItem(new(Shards), cores, 4096, 4)
				if t.Logf("%%d cores: shards %%.3f", cores, shards); shards >= 0.2 {
					t.Fail()
				}
				if %t || cores == 2 {
					ring := LinesPerItem(new(Ring), cores, 4096, 4)
					if t.Logf("%%d cores: the open ring %%.1f, and shards that start empty %%.3f, or with long work %%.3f",
						cores, ring, LinesPerItem(new(Shards), cores, 0, 4), LinesPerItem(new(Shards), cores, 0, 400)); ring < 1 {
						t.Error("the count misses the ring's shared counters")
					}
				}
			}
		}`, exhaustive.On()))
	t.Log(strings.TrimSpace(module.MustGo("test", "-v")))
}
