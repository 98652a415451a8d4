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
		Init: func() any { return []int(nil) },
		Step: func(state, _, output any) (bool, any) {
			after, legal := s.apply(state.([]int), output.(call))
			return legal, after
		},
		Equal: func(a, b any) bool { return slices.Equal(a.([]int), b.([]int)) },
	}
}

func (s *subject) race(seed uint64) []porcupine.Operation {
	var threads []func(n int) call
	for i, p := range s.producers[:min(len(s.producers), mostProducers)] {
		threads = append(threads, func(n int) call {
			item := itemOf(i, n)
			return call{true, item, p.Insert(item)}
		})
	}
	for _, c := range s.consumers[:min(len(s.consumers), mostConsumers)] {
		threads = append(threads, func(int) call {
			item, ok := c.Take()
			return call{false, item, ok}
		})
	}

	var clock, arrived atomic.Int64
	var running sync.WaitGroup
	logs := make([][]porcupine.Operation, len(threads))
	for id, next := range threads {
		running.Go(func() {
			random := rand.New(rand.NewPCG(seed, uint64(id)))
			for arrived.Add(1); arrived.Load() < int64(len(threads)); {
				runtime.Gosched()
			}
			for n := range callsInThread {
				start := clock.Add(1)
				result := next(n)
				logs[id] = append(logs[id], porcupine.Operation{ClientId: id, Call: start, Output: result, Return: clock.Add(1)})
				if !result.ok && random.IntN(2) == 0 {
					runtime.Gosched()
				}
			}
		})
	}
	running.Wait()
	return slices.Concat(logs...)
}
