package sandbox

import (
	"context"
	"runtime"
	"testing"
)

var (
	idles   int
	looks   int // at a cell, by a Take of the bag without spin that has failed its first try
	onYield func()
)

func yield(func()) { onYield() }

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

type (
	inserter interface{ Insert(int) bool }
	taker    interface{ Take() (int, bool) }
)

// A young bag does not idle. That it does later shows that the rounds give it cause.
func checkYoung(t *testing.T, name string, round func()) {
	idles = 0
	for i := 0; i < 20; i++ {
		round()
	}
	if idles > 0 {
		t.Errorf("%s: a new bag idled %d times", name, idles)
	}
	for i := 0; i < 2*ringBagPauseGap && idles == 0; i++ {
		round()
	}
	if idles == 0 {
		t.Errorf("%s: the bag never idles", name)
	}
}

func TestANewBagDoesNotIdle(t *testing.T) {
	check := func(name string, p inserter, c taker) {
		checkYoung(t, name, func() {
			for _, ok := c.Take(); ok; _, ok = c.Take() {
			}
			for p.Insert(1) {
			}
		})
	}
	ring, blocks, lanes, index := new(ringBag), new(blocksBag), new(lanesBag), new(indexBag)
	many, one := new(manyBag), new(oneBag)
	check("ring", must(ring.Producer()), must(ring.Consumer()))
	check("blocks", must(blocks.Producer()), must(blocks.Consumer()))
	check("lanes", must(lanes.Producer()), must(lanes.Consumer()))
	check("index ring", must(index.Producer()), must(index.Consumer()))
	check("any to any", many, many)
	check("any to one", one, must(one.Consumer()))
}

func TestANewBagDoesNotIdleAfterALostRace(t *testing.T) {
	many, list := new(manyBag), new(listBag)
	checkYoung(t, "open ring", func() {
		many.giveWay(&many.tail, &many.tailPacer)
		many.Insert(1)
		many.Take()
	})
	checkYoung(t, "free list", func() {
		list.giveWay()
		x, _ := list.Get()
		list.Put(x)
	})
}

// heldUp makes calls that find another in mid-step. That one goes on when they yield.
var heldUp = map[string]func() (ok bool){
	"a Take": func() bool {
		b := new(manyBag)
		b.tail.Store(1)
		onYield = func() { b.cells[0].stamp.Store(1) }
		_, ok := b.Take()
		return ok
	},
	"a lone consumer's Take": func() bool {
		b := new(oneBag)
		b.tail.Store(1)
		onYield = func() { b.tail.Store(0); b.Insert(1) }
		_, ok := must(b.Consumer()).Take()
		return ok
	},
	"an Insert": func() bool {
		b := new(manyBag)
		b.InsertMany(make([]int, b.Cap()))
		b.head.Store(1)
		onYield = func() { b.cells[0].stamp.Store(manyBagLap) }
		return b.Insert(1)
	},
	"a wait at a locked queue": func() bool {
		b := new(manyBag)
		b.InsertMany(make([]int, b.Cap()))
		b.producerQueue.state.Store(manyBagQueueLocked)
		onYield = func() { b.producerQueue.unlock(); b.Take() }
		return b.InsertWait(context.Background(), 1) == nil
	},
}

func TestAHeldUpCallYieldsAtOnceOnlyOnOneThread(t *testing.T) {
	for _, threads := range []int{1, 2} {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
		for name, call := range heldUp {
			idles = 0
			if ok := call(); !ok || (idles == 0) != (threads == 1) {
				t.Errorf("on %d threads, %s returned %t after idling %d times", threads, name, ok, idles)
			}
		}
	}
}

func TestWithoutSpinAHeldUpCallYieldsAtOnce(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	b, yields := new(plainBag), 0
	b.tail.Store(1)
	onYield = func() { yields++; b.cells[0].stamp.Store(1) }
	looks = 0
	if _, ok := b.Take(); !ok || yields != 1 || looks != 2 {
		t.Errorf("Take = %t, after %d yields and %d looks", ok, yields, looks)
	}
}
