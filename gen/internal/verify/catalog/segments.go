package catalog

import (
	"slices"

	"github.com/baggen-go/baggen/gen/internal/verify/model"
)

// A shrunk bag's segments have 1, 2, 2... cells. With a block of 1 each has one, so a third item can reuse the first.
func segmentsCases(small Bag) []Case {
	single, roomy := small.resized(3, 0), small.resized(8, 0)
	single.Block = 1
	return slices.Concat(
		asOpenRing(small),
		fitting(single, linking()...),
		fitting(single, crossing()...),
		fitting(single, reusingTheSpare()...),
		fitting(single, ServedAcrossSegments(), RefillIntoNewSegment(single)),
		fitting(roomy, roundOrOn(), growingAndShrinking(roomy)),
	)
}

// asOpenRing has the open ring's cases. An unbounded bag plays those of a bounded one that do not wait for room.
func asOpenRing(small Bag) []Case {
	if small.Bounded() {
		return openRingCases(small)
	}
	bounded := small
	bounded.Capacity, bounded.realCapacity = 2, 2
	var scenarios []*Scenario
	for _, c := range openRingCases(bounded) {
		if c.Scenario.Stock == 0 || !c.Scenario.Has(model.InsertWait) {
			scenarios = append(scenarios, c.Scenario)
		}
	}
	return on(small, scenarios...)
}

func linking() []*Scenario {
	return []*Scenario{RivalLinks(), Polling(2, 1, 2), LinkBesideTake(), LinkBesideTake().Add(Observer, CloseBag)}
}

// RivalLinks has two Inserts find the same segment full, while a Take may make room in it.
func RivalLinks() *Scenario {
	return Stocked(1).Add(Producer, Insert).Add(Producer, Insert).Add(Consumer, Take)
}

// LinkBesideTake lets a Take come by at each step of a link.
func LinkBesideTake() *Scenario {
	return Stocked(1).Add(Producer, Insert).Add(Consumer, Take.Times(2))
}

func crossing() []*Scenario {
	return []*Scenario{RivalCrossings(), Stocked(3).Add(Producer).Add(Consumer, Take, TakeMany(2)).Add(Consumer, TakeMany(2))}
}

// RivalCrossings stalls a Take at each step of a crossing, while another goes two segments further.
func RivalCrossings() *Scenario {
	return Stocked(3).Add(Producer).Add(Consumer, Take.Times(3)).Add(Consumer, Take)
}

func reusingTheSpare() []*Scenario {
	return []*Scenario{ReuseBesideTake(), ReuseBesideInsert(), Stocked(2).Add(Producer, Insert.Times(2)).Add(Consumer, Take.Times(4))}
}

// ReuseBesideTake stalls a Take while its segment is left behind, linked again and crossed again.
func ReuseBesideTake() *Scenario {
	return Stocked(2).Add(Courier, Take, Take, Insert, Insert, Take, Insert, Take).Add(Consumer, Take)
}

// ReuseBesideInsert does the same to an Insert.
func ReuseBesideInsert() *Scenario {
	return Stocked(1).Add(Courier, Insert, Take, Take, Insert, Insert, Take).Add(Producer, Insert)
}

// ServedAcrossSegments has a waker look for a parked consumer's item while a Take crosses to it.
func ServedAcrossSegments() *Scenario {
	return Fresh().Add(Producer, InsertMany(3)).Add(Consumer, TakeWait).Add(Consumer, Take.Times(2))
}

// RefillIntoNewSegment has a Take link a segment for a parked producer.
func RefillIntoNewSegment(bag Bag) *Scenario {
	return Stocked(bag.room()).Add(Producer, InsertWait).Add(Consumer, Take.Times(2))
}

// roundOrOn has batches race in a segment of two cells, which they may go round or leave.
func roundOrOn() *Scenario {
	return Stocked(2).Add(Producer, InsertMany(3)).Add(Consumer, TakeMany(2), TakeMany(2))
}

// growingAndShrinking uses a spare of two cells again, for single calls and for batches.
func growingAndShrinking(bag Bag) *Scenario {
	t := newTour(bag, "a tour through reused segments")
	p, c := t.producers[0], t.consumers[0]
	t.Then(p, InsertMany(5))
	for range 3 {
		t.Then(c, Take, Take).Then(p, Insert, Insert)
		t.Then(c, TakeMany(3), LenAtRest).Then(p, InsertMany(3))
	}
	return t.Then(c, TakeMany(6), LenAtRest).Scenario
}
