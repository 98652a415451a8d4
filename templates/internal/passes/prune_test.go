package passes

import "testing"

func TestPruneDropsWhatIsUnusedAndMovesWhatOnlyTestsUse(t *testing.T) {
	source, test, err := Prune([]byte(`package p

import (
	"math/rand/v2"
	"runtime"
	"sync"
)

type Bag struct{}

func (b *Bag) Take() { b.look() }

const (
	kept   = 1 // by look
	tested = 2 // by stock
	idle   = 3 // by nobody
)

// look is reached.
func (*Bag) look() { rand.N(kept) }

// stock is for tests.
//
//go:noinline
func (*Bag) stock() { runtime.GOMAXPROCS(tested) }

// waiter is not reached.
type waiter struct{ sync.Mutex }

func (*waiter) Wake() { _ = idle }
`), []byte(`package p

import (
	"testing"
	"time"
)

func TestBag(*testing.T) { new(Bag).stock() }

func sleep() { time.Sleep(1) }
`), "Bag")
	const wantSource = `package p

import "math/rand/v2"

type Bag struct{}

func (b *Bag) Take() { b.look() }

const (
	kept = 1 // by look
)

// look is reached.
func (*Bag) look() { rand.N(kept) }
`
	const wantTest = `package p

import (
	"runtime"
	"testing"
)

func TestBag(*testing.T) { new(Bag).stock() }

const tested = 2 // by stock

// stock is for tests.
//
//go:noinline
func (*Bag) stock() { runtime.GOMAXPROCS(tested) }
`
	if err != nil || string(source) != wantSource || string(test) != wantTest {
		t.Errorf("got %v, and:\n%s\n%s", err, source, test)
	}
}
