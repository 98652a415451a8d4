package conformance

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/anishathalye/porcupine"
)

const (
	histories     = 25
	callsInThread = 120
	mostProducers = 2
	mostConsumers = 3
)

// checkConcurrent records histories of racing goroutines, and looks for a legal order of each.
func checkConcurrent(t *testing.T, open func(fataler) *subject) {
	for seed := range uint64(histories) {
		s := open(t)
		history := s.race(seed)
		if !porcupine.CheckOperations(s.model(), history) {
			t.Fatalf("this history is not linearizable:\n%v", history)
		}
	}
}

func (s Shape) model() porcupine.Model {
	return porcupine.Model{
		Init: func() any { return s.newState() },
		Step: func(before, _, output any) (bool, any) {
			after, legal := s.apply(before.(state), output.(call))
			return legal, after
		},
		Equal: func(a, b any) bool { return a.(state).equal(b.(state)) },
	}
}

// A thread makes its nth call.
type thread func(n int, random *rand.Rand) call

// race closes the bag in every other history, and evicts in two of three.
func (s *subject) race(seed uint64) []porcupine.Operation {
	closes, evicts := seed%2 == 1 && !s.bag.neverCloses, seed%3 != 0 && s.bag.Evictor != nil
	var threads []thread
	var clock atomic.Int64
	var before []porcupine.Operation
	for i, p := range s.producers {
		if i < mostProducers {
			threads = append(threads, s.producing(i, evicts))
		} else if p.release != nil {
			before = append(before, timed(&clock, 0, func() call { return callRelease(p) }))
		}
	}
	for i := range min(len(s.consumers), mostConsumers) {
		threads = append(threads, s.consuming(i, closes && i == 0))
	}

	var arrived atomic.Int64
	var running sync.WaitGroup
	logs := make([][]porcupine.Operation, len(threads))
	for id, next := range threads {
		running.Go(func() {
			random := rand.New(rand.NewPCG(seed, uint64(id)))
			for arrived.Add(1); arrived.Load() < int64(len(threads)); {
				runtime.Gosched()
			}
			for n := range callsInThread {
				operation := timed(&clock, id, func() call { return next(n, random) })
				logs[id] = append(logs[id], operation)
				// An evictor never fails, and must give way too.
				if c := operation.Output.(call); c.ok == (c.method == insertEvict) && random.IntN(2) == 0 {
					runtime.Gosched()
				}
			}
		})
	}
	running.Wait()
	return append(before, slices.Concat(logs...)...)
}

func timed(clock *atomic.Int64, client int, do func() call) porcupine.Operation {
	start := clock.Add(1)
	c := do()
	c.span = span{start, clock.Add(1)}
	return porcupine.Operation{ClientId: client, Call: c.start, Output: c, Return: c.end}
}

// producing gives its handle back with its last call.
func (s *subject) producing(i int, evicts bool) thread {
	p := s.producers[i]
	return func(n int, random *rand.Rand) call {
		switch {
		case n == callsInThread-1 && p.release != nil:
			return callRelease(p)
		case evicts && random.IntN(2) == 0:
			return callInsertEvict(s.bag.Evictor, itemOf(i, n))
		default:
			return callInsert(p.calls, itemOf(i, n))
		}
	}
}

func (s *subject) consuming(i int, closes bool) thread {
	return func(n int, random *rand.Rand) call {
		switch {
		case closes && n == callsInThread/2:
			return callClose(s.bag)
		case random.IntN(10) == 0:
			return callClosed(s.bag)
		case s.peeks() && random.IntN(3) == 0:
			return callPeek(s.consumers[i].calls)
		default:
			return callTake(s.consumers[i].calls)
		}
	}
}
