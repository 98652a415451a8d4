package sandbox

import (
	"runtime"
	"testing"
	"unsafe"
)

const _ = 320 - unsafe.Sizeof(Small{}) // a constant below zero does not compile as a uintptr

func liveBytes() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func follows[T any](t *testing.T, items int, insert func(T) bool, take func() (T, bool)) {
	var x T
	move := func(in, out int) {
		for i := 0; i < in; i++ {
			if !insert(x) {
				t.Fatal("Insert failed")
			}
		}
		for i := 0; i < out; i++ {
			if _, ok := take(); !ok {
				t.Fatal("Take failed")
			}
		}
	}
	if n := testing.AllocsPerRun(10, func() { take() }); n != 0 {
		t.Errorf("%T: a bag that was never used allocates %v times", x, n)
	}

	held := 0
	for _, backlog := range []int{0, 1, 7, 8, 100, 1023, 1024, 1025, 5000} {
		move(backlog-held, 0)
		held = backlog
		// The first run, which is not counted, lets the segments grow.
		n := testing.AllocsPerRun(3, func() {
			for i := 0; i < 12_000; i++ {
				move(1, 1)
			}
		})
		if n != 0 {
			t.Errorf("%T: a steady backlog of %d allocates %v times a run", x, backlog, n)
		}
	}
	move(0, held)

	before, cell := liveBytes(), int(unsafe.Sizeof(x))+8
	move(items, 0)
	if live := liveBytes() - before; live > items*cell*5/4 {
		t.Errorf("%T: %d items take %d bytes", x, items, live)
	}
	move(0, items)
	if live := liveBytes() - before; live > 32<<10 { // beyond the two segments that it had
		t.Errorf("%T: %d more bytes are live once it is drained", x, live)
	}
	runtime.KeepAlive(insert)
}

func allFollow[T any](t *testing.T, items int) {
	open, funnel, compact := new(Open[T]), new(Funnel[T]), new(Compact[T])
	c, _ := funnel.Consumer()
	follows(t, items, open.Insert, open.Take)
	follows(t, items, funnel.Insert, c.Take)
	follows(t, items, compact.Insert, compact.Take)
}

func TestMemoryFollowsTheContents(t *testing.T) {
	allFollow[int](t, 1_000_000)
	allFollow[*int](t, 100_000)
	allFollow[[1024]byte](t, 10_000)
}

func TestACompactBagKeepsLittleOfABurst(t *testing.T) {
	bags := make([]Compact[*int], 500)
	before := liveBytes()
	for i := range bags {
		for j := 0; j < 5000; j++ {
			bags[i].Insert(nil)
		}
		for j := 0; j < 5000; j++ {
			bags[i].Take()
		}
	}
	if each := (liveBytes() - before) / len(bags); each > 2560 {
		t.Errorf("a drained bag keeps %d bytes", each)
	}
	runtime.KeepAlive(bags)
}

func TestSegmentsAreSizedByBytes(t *testing.T) {
	ints, large := new(Open[int]), new(Open[[1024]byte])
	sizes := func() [2]int { return [2]int{len(ints.tailSegment.Load().cells), len(large.tailSegment.Load().cells)} }
	for i := 0; i < 5000; i++ {
		ints.Insert(i)
		large.Insert([1024]byte{})
		if i == 0 && sizes() != [2]int{8, 1} {
			t.Errorf("the first segments have %v cells", sizes())
		}
	}
	if sizes() != [2]int{1024, 8} {
		t.Errorf("the largest segments have %v cells", sizes())
	}
}

func TestAStalledAllocationHoldsUpNoOtherCall(t *testing.T) {
	b := new(Open[int])
	stalled, resume, done := make(chan bool), make(chan bool), make(chan bool)
	for i := 0; i < 8; i++ {
		b.Insert(i)
	}
	beforeAllocating = func() {
		beforeAllocating = func() {}
		stalled <- true
		<-resume
	}
	go func() { done <- b.Insert(-1) }()
	<-stalled
	for i := 8; i < 5000; i++ {
		b.Insert(i)
	}
	for i := 0; i < 5000; i++ {
		if x, ok := b.Take(); x != i || !ok {
			t.Fatalf("Take = %d, %t, want %d", x, ok, i)
		}
	}
	resume <- true
	<-done
	if x, ok := b.Take(); x != -1 || !ok {
		t.Errorf("Take = %d, %t, want the stalled item", x, ok)
	}
}
