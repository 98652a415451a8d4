package generated

import (
	"math/rand/v2"
	"runtime"
	"testing"
)

// taskPoolFor has the shards of a machine with so many cores.
func taskPoolFor(cores int) *TaskPool {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
	b := new(TaskPool)
	b.divide()
	return b
}

func TestNoItemStarves(t *testing.T) {
	const waiting, busy = 50, -1
	for _, cores := range []int{1, 2, 16, 64} {
		b := taskPoolFor(cores)
		for _, spread := range []int{1, 2, b.divide()} {
			for first := range b.divide() {
				for x := range waiting {
					for at := first + x%spread; !b.tryInsert(at%b.divide(), &x); {
						at++
					}
				}
				left, takes := waiting, 0
				for ; left > 0 && takes < 200_000; takes++ {
					b.Insert(busy)
					if x, _ := b.Take(); x != busy {
						left--
					}
				}
				if left > 0 {
					t.Fatalf("%d cores, from shard %d over %d: %d items are still there after %d Takes", cores, first, spread, left, takes)
				}
				b.TakeMany(make([]int, b.Cap()))
				if testing.Short() {
					break
				}
			}
		}
	}
}

func TestShardsFollowTheCores(t *testing.T) {
	for cores, want := range map[int]int{1: 2, 3: 6, 8: 16, 64: 32} {
		b := taskPoolFor(cores)
		if n := b.InsertMany(make([]int, 2000)); b.divide() != want || n != b.Cap() {
			t.Errorf("%d cores have %d shards, which take %d items", cores, b.divide(), n)
		}
	}
}

// The checker tries every shard in place of the routes, so only this shows that they lead to one.
func TestARouteLeadsWhereItWasMoved(t *testing.T) {
	var routes taskPoolRoutes
	random := rand.New(rand.NewPCG(1, 1))
	for range 100_000 {
		me, shards := random.Uint32(), 1+random.Uint64N(256)
		before, to := routes.home(me, shards), random.IntN(int(shards))
		if routes.move(me, to, shards); before < 0 || before >= int(shards) || routes.home(me, shards) != to {
			t.Fatalf("of %d shards, a route from %d to %d leads to %d", shards, before, to, routes.home(me, shards))
		}
	}
}
