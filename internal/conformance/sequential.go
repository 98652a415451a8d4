package conformance

import (
	"testing"

	"pgregory.net/rapid"
)

// checkSequential compares random runs on one goroutine with the model.
func checkSequential(t *testing.T, open func(fataler) *subject) {
	rapid.Check(t, func(t *rapid.T) {
		s := open(t)
		var items []int
		made := 0
		newItem := func(producer int) int { made++; return itemOf(producer, made) }
		record := func(t *rapid.T, c call) {
			after, legal := s.apply(items, c)
			if !legal {
				t.Fatalf("%v on a bag that holds %v", c, items)
			}
			items = after
		}
		// Long runs reach full and empty, and leave the other consumers far behind.
		runLength := rapid.OneOf(rapid.IntRange(1, 3), rapid.IntRange(1, max(s.Capacity, 8)+2))
		producer, consumer := rapid.IntRange(0, s.Producers-1), rapid.IntRange(0, s.Consumers-1)

		t.Repeat(map[string]func(*rapid.T){
			"insert": func(t *rapid.T) {
				p := producer.Draw(t, "producer")
				for range runLength.Draw(t, "inserts") {
					item := newItem(p)
					record(t, call{true, item, s.producers[p].Insert(item)})
				}
			},
			"take": func(t *rapid.T) {
				c := s.consumers[consumer.Draw(t, "consumer")]
				for range runLength.Draw(t, "takes") {
					item, ok := c.Take()
					record(t, call{false, item, ok})
				}
			},
			"insert many": func(t *rapid.T) {
				p, batch := producer.Draw(t, "producer"), make([]int, runLength.Draw(t, "inserts"))
				for i := range batch {
					batch[i] = newItem(p)
				}
				n := s.producers[p].InsertMany(batch)
				for i, item := range batch[:min(n+1, len(batch))] {
					record(t, call{true, item, i < n})
				}
			},
			"take many": func(t *rapid.T) {
				batch := make([]int, runLength.Draw(t, "takes"))
				n := s.consumers[consumer.Draw(t, "consumer")].TakeMany(batch)
				for i, item := range batch[:min(n+1, len(batch))] {
					record(t, call{false, item, i < n})
				}
			},
			"": func(t *rapid.T) {
				if got := s.length(); got != len(items) {
					t.Fatalf("Len = %d on a bag that holds %v", got, items)
				}
			},
			"reclaim producer": func(t *rapid.T) { reclaim(t, &s.producers[producer.Draw(t, "producer")], s.claimProducer) },
			"reclaim consumer": func(t *rapid.T) { reclaim(t, &s.consumers[consumer.Draw(t, "consumer")], s.claimConsumer) },
		})
	})
}

// reclaim trades a handle for a new one while all the others are held.
func reclaim[Handle interface{ Release() }](t fataler, handle *Handle, claim func() (Handle, error)) {
	old := *handle
	old.Release()
	*handle = mustClaim(t, claim)
	old.Release()
	if _, err := claim(); err == nil {
		t.Fatalf("a claim succeeded while every handle was held")
	}
}
