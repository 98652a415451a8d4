package catalog

import (
	"slices"

	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/internal/plan"
)

// A shrunk bag's segments have 2, 4, 4... cells. With a block of 1 each has one, so a third item can reuse the first.
func segmentsCases(small Bag) []Case {
	roomy := small.resized(16, 2)
	single := small.resized(3, 1)
	single.Block = 1
	return slices.Concat(
		withinOneSegment(slices.DeleteFunc(slices.Concat(asOpenRing(small), everyBag(small)), isLongCrowd)),
		fitting(small.resized(3, 2), shortCrowds()...),
		fitting(single, linking()...),
		fitting(single, crossing()...),
		fitting(single, reusingTheSpare()...),
		fitting(single, ServedAcrossSegments(), RefillIntoNewSegment(single), Polling(1, 2).Add(Consumer, Peek, Take, Peek)),
		fitting(single.resized(1, 1), evictingAcrossSegments()...),
		fitting(small.resized(1, 2), fullWithinASegment(), cancelledBehindRival()),
		fitting(roomy, RoundOrOn(), growingAndShrinking(roomy)),
	)
}

// isLongCrowd is left to the open ring, which has the same waiting and closing. Here it would have millions of states.
func isLongCrowd(c Case) bool {
	moved := 0
	for _, o := range c.Scenario.Ops {
		if o.Inserts() || o.Takes() {
			moved += o.Count
		}
	}
	return c.Scenario.Title == "" && len(c.Scenario.Threads) > 2 && (moved > 3 || len(c.Scenario.Ops) > 4)
}

// shortCrowds race for each counter, at positions where a pause is due.
func shortCrowds() []*Scenario {
	used := func() *Scenario { return Stocked(2).Add(Producer).Add(Consumer, Take.Times(2)) }
	const inserter, taker = 0, 1
	return []*Scenario{
		used().Then(inserter, Insert).Add(Producer, Insert).Beside(taker, Take),
		used().Then(inserter, InsertMany(2)).Add(Producer, InsertMany(1)),
		used().Then(inserter, Insert, Insert).Then(taker, TakeMany(1)).Add(Consumer, TakeMany(2)),
		used().Then(inserter, Insert, Insert).Then(taker, Take).Add(Consumer, Take).Beside(inserter, Insert),
	}
}

// withinOneSegment starts each case with its first segment in place. A race to link that would multiply its states.
func withinOneSegment(cases []Case) []Case {
	for _, c := range cases {
		c.Scenario.IsUsed = c.Scenario.Stock == 0 && c.Scenario.Title == ""
	}
	return cases
}

// asOpenRing has the open ring's cases. An unbounded bag plays those of the tightest that do not wait for room.
func asOpenRing(small Bag) []Case {
	if small.Bounded() {
		return openRingCases(small)
	}
	bounded := small
	bounded.Capacity, bounded.CutFrom = 1, 1
	var scenarios []*Scenario
	for _, c := range openRingCases(bounded) {
		if c.Scenario.Stock == 0 || !c.Scenario.Has(model.InsertWait) {
			scenarios = append(scenarios, c.Scenario)
		}
	}
	return on(small, scenarios...)
}

func linking() []*Scenario {
	return []*Scenario{
		RivalLinks(),
		Polling(2, 1, 2),
		Fresh().Add(Producer, Insert).Add(Consumer, TakeWait),
		LinkBesideTake(),
		LinkBesideTake().Add(Observer, CloseBag),
	}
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

// ServedAcrossSegments lets a consumer park at the end of a segment, and its item lie in the next.
func ServedAcrossSegments() *Scenario {
	return Stocked(1).Add(Producer, Insert).Add(Consumer, Take, TakeWait)
}

// RefillIntoNewSegment has a Take link a segment for a parked producer.
func RefillIntoNewSegment(bag Bag) *Scenario {
	return Stocked(bag.room()).Add(Producer, InsertWait).Add(Consumer, Take.Times(2))
}

func evictingAcrossSegments() []*Scenario {
	return []*Scenario{EvictorBesideTake(), Stocked(1).Add(Evictor, InsertEvict).Add(Evictor, InsertEvict)}
}

// EvictorBesideTake has evictions link, cross and reuse a segment, around a Take.
func EvictorBesideTake() *Scenario {
	return Stocked(1).Add(Evictor, InsertEvict.Times(3)).Add(Consumer, Take)
}

// RoundOrOn has batches race in a segment of two cells, which they may go round or leave.
func RoundOrOn() *Scenario {
	return Stocked(2).Add(Producer, InsertMany(2)).Add(Consumer, TakeMany(3))
}

// growingAndShrinking uses the largest segments again, for single calls and for batches.
func growingAndShrinking(bag Bag) *Scenario {
	t := newTour(bag, "a tour through reused segments")
	p, c := t.producers[0], t.consumers[0]
	t.Then(c, Peek, Take, TakeMany(1)).Then(p, InsertMany(11))
	for range 3 {
		t.Then(c, Take, Peek, Take, Peek).Then(p, Insert, Insert)
		t.Then(c, TakeMany(3), LenAtRest).Then(p, InsertMany(3))
	}
	t.Then(c, TakeMany(12), LenAtRest)
	if bag.Producers == plan.Any {
		t.Then(p, CloseBag, InsertWait)
	}
	return t.Scenario
}

// fullWithinASegment has a batch meet the limit where the segment has room.
func fullWithinASegment() *Scenario {
	return Stocked(1).Add(Producer).Add(Consumer, Take).Then(0, Insert, InsertMany(1)).Beside(1, Take)
}

// cancelledBehindRival has a producer leave the wait queue from behind another.
func cancelledBehindRival() *Scenario {
	return Stocked(1).Add(Producer, InsertWait.Until(1)).Add(Producer, InsertWait.Until(1)).Add(Observer, Cancel(1))
}
