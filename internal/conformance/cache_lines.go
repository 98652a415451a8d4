package conformance

import (
	"iter"
	"math/rand/v2"
	"runtime"
	"unsafe"

	hooked "github.com/baggen-go/baggen/internal/conformance/atomic"
)

// A FreeList is a bag that was compiled against this package's atomic.
type FreeList interface {
	Insert(int) bool
	Take() (int, bool)
}

// LinesPerItem stocks a bag, whose items are each held for so many turns. It runs a free list on up to 64 goroutines, which stand for cores and take turns at random, one access at a
// time. Once that has settled, it counts the cache lines that change hands for each item that is taken and put back.
func LinesPerItem(bag FreeList, cores, stock, workSteps int) float64 {
	const lineBytes, itemsEach = 64, 1000
	hooked.Before = func(unsafe.Pointer, bool) {}
	procs := runtime.GOMAXPROCS(cores)
	bag.Take() // the first call looks at the number of cores
	runtime.GOMAXPROCS(procs)
	for range stock {
		bag.Insert(1)
	}

	var core, items, transfers int
	turns, yields := make([]func() (struct{}, bool), cores), make([]func(struct{}) bool, cores)
	holders := map[uintptr]uint64{} // a bit for each core that has the line
	endTurn := func() { yields[core](struct{}{}) }
	hooked.Before = func(at unsafe.Pointer, writes bool) {
		endTurn()
		line, own := uintptr(at)/lineBytes, uint64(1)<<core
		if others := holders[line] &^ own; others != 0 && (writes || holders[line]&own == 0) {
			transfers++
		}
		if holders[line] |= own; writes {
			holders[line] = own
		}
	}
	for i := range turns {
		// Each is left in mid-call, since the program ends soon after.
		turns[i], _ = iter.Pull(func(yield func(struct{}) bool) {
			for yields[i] = yield; ; items++ {
				x, _ := bag.Take()
				for range workSteps {
					endTurn()
				}
				bag.Insert(x)
			}
		})
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 2 { // the first run settles it
		for items, transfers = 0, 0; items < cores*itemsEach; {
			core = random.IntN(cores)
			turns[core]()
		}
	}
	return float64(transfers) / float64(items)
}
