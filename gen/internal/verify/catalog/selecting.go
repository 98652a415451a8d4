package catalog

import (
	"slices"

	"github.com/baggen-go/baggen/internal/plan"
)

// A thread that selects looks at its channel once, and some schedule puts that look at each moment. So
// it stands for one that parks there, one that another case wakes, and one that abandons the channel.

func selectingCases(small Bag) []Case {
	tight := small.resized(1, 1).or(small)
	if small.isOpen() {
		tight = tightestOpenRing(small)
	}
	cases := slices.Concat(
		fitting(tight, readyForOne(tight)...),
		fitting(tight, TwoSelectors(tight, producerClose(tight)), ClosedBesideClaim()),
		fitting(tight, roomForOne(tight)...),
		fitting(small, besideRivals(small)...),
		fitting(small, readyForMany(small)...),
	)
	if small.Capacity == 1 { // which would hold n to 1
		roomy := small.enlarged(4, 2)
		cases = append(cases, fitting(roomy, readyForMany(roomy)...)...)
	}
	return cases
}

func readyForOne(bag Bag) []*Scenario {
	return []*Scenario{
		TwoSelectors(bag, Insert),
		AskingAgain(2, Take),
		AskingAgain(1, Reclaim),
		Fresh().Add(Producer, Cancel(1), Insert).Add(Consumer, TakeWait.Until(1), SelectReady(1)),
		ReleasedBesideSelector(),
		Fresh().Add(Evictor, InsertEvict).Add(Consumer, SelectReady(1)),
	}
}

func roomForOne(bag Bag) []*Scenario {
	if !bag.Bounded() {
		return []*Scenario{Stocked(1).Add(Producer, SelectRoom)}
	}
	scenarios := []*Scenario{
		AskingForRoomAgain(bag),
		Full(bag).Add(Producer, Room, Reclaim, SelectRoom).Add(Consumer, Take),
		TwoWantRoom(bag),
	}
	if !bag.PerProducer {
		s := Full(bag).Add(Producer, SelectRoom).Add(Producer, InsertWait.Until(1)).Add(Consumer, Take, Cancel(1))
		scenarios = append(scenarios, s)
	}
	if bag.Producers == plan.Any {
		scenarios = append(scenarios, ClosedWithoutRoom(bag))
	}
	return scenarios
}

func besideRivals(bag Bag) []*Scenario {
	scenarios := []*Scenario{
		TwoWakers(bag),
		ParkedBesideSelector(),
		OvertakenLook(),
		SpentWakeUp(),
		Fresh().Add(Producer, Insert, Cancel(1)).Add(Consumer, TakeWait.Until(1)).Add(Consumer, SelectReady(1)),
	}
	if bag.Bounded() {
		scenarios = append(scenarios, Full(bag).Add(Producer, SelectRoom).Add(Consumer, Take).Add(Consumer, Take))
	}
	return scenarios
}

// readyForMany is for the bags whose Ready looks at n.
func readyForMany(bag Bag) []*Scenario {
	if !bag.Guarantees.ReadyCounts && bag.Consumers != plan.Any {
		return nil
	}
	return []*Scenario{
		ChangingMind(1, 2),
		ChangingMind(2, 0),
		NextLap(Insert, Insert),
		NextLap(InsertMany(2)),
		BeyondCapacity(bag),
		ClosedShort(bag),
		DifferentCounts(),
		EvictedWhileCounting(bag),
	}
}

// TwoSelectors has each consumer select. feed is what the producer does.
func TwoSelectors(bag Bag, feed ...Ops) *Scenario {
	return withRival(bag, Fresh().Add(Producer, feed...).Add(Consumer, SelectReady(1)), SelectReady(1))
}

// TwoWakers has a second call go by while the first is half way through waking a selector.
func TwoWakers(bag Bag) *Scenario {
	s := Fresh().Add(Producer, Insert).Add(Consumer, SelectReady(1))
	if threadsOn(bag.Producers) > 1 && (bag.Capacity != 1 || bag.PerProducer) {
		return s.Add(Producer, Insert)
	}
	return s.Add(Observer, CloseBag)
}

// AskingAgain abandons a channel, perhaps with a wake-up on its way. between comes before the next ask.
func AskingAgain(inserts int, between Ops) *Scenario {
	return Fresh().Add(Producer, Insert.Times(inserts)).Add(Consumer, Ready(1), between, SelectReady(1))
}

// ReleasedBesideSelector withdraws one ask, and must leave the other.
func ReleasedBesideSelector() *Scenario {
	return Fresh().Add(Producer, Insert).Add(Consumer, Ready(1), Reclaim).Add(Consumer, SelectReady(1))
}

// ParkedBesideSelector has an item for each, and neither may use up the other's wake-up.
func ParkedBesideSelector() *Scenario {
	return Fresh().Add(Producer, InsertMany(2)).Add(Consumer, TakeWait).Add(Consumer, SelectReady(1))
}

// OvertakenLook has a rival take the item at which a selector starts to look.
func OvertakenLook() *Scenario {
	return Stocked(1).Add(Producer, Insert).Add(Consumer, Take).Add(Consumer, SelectReady(1))
}

// SpentWakeUp has a rival take the item that a selector was woken for, before another comes.
func SpentWakeUp() *Scenario {
	return Fresh().Add(Producer, Insert.Times(2)).Add(Consumer, Take).Add(Consumer, SelectReady(1))
}

// ClosedBesideClaim leaves it to Close, or else to the last Release, to wake a selector.
func ClosedBesideClaim() *Scenario {
	return Fresh().Add(Observer, CloseBag).Add(Observer, Visit).Add(Consumer, SelectReady(2))
}

// ChangingMind asks for one number of items, and then for another.
func ChangingMind(first, second int) *Scenario {
	return Fresh().Add(Producer, Insert.Times(2)).Add(Consumer, Ready(first), SelectReady(second))
}

// NextLap counts items that wrap round a ring of two, after the head has moved.
func NextLap(feed ...Ops) *Scenario {
	return Stocked(1).Add(Producer, feed...).Add(Consumer, Take, SelectReady(2))
}

// DifferentCounts has two selectors that want different numbers of items.
func DifferentCounts() *Scenario {
	return Fresh().Add(Producer, Insert.Times(2)).Add(Consumer, SelectReady(2)).Add(Consumer, SelectReady(1))
}

// ClosedShort closes a bag that has fewer items than were asked for.
func ClosedShort(bag Bag) *Scenario {
	return Fresh().Add(Producer, Insert, producerClose(bag)).Add(Consumer, SelectReady(2))
}

// BeyondCapacity asks for more items than the bag can hold.
func BeyondCapacity(bag Bag) *Scenario {
	return Fresh().Add(Producer, Insert).Add(Producer, Insert).Add(Consumer, SelectReady(bag.Capacity+1))
}

// EvictedWhileCounting moves both counters between the two reads of a count.
func EvictedWhileCounting(bag Bag) *Scenario {
	return Stocked(bag.room()-1).Add(Producer, Insert).Add(Evictor, InsertEvict).Add(Consumer, SelectReady(2))
}

// ClosedWithoutRoom closes a bag that stays full.
func ClosedWithoutRoom(bag Bag) *Scenario {
	return Full(bag).Add(Producer, SelectRoom).Add(Producer, SelectRoom).Add(Observer, CloseBag)
}

// AskingForRoomAgain has a Take answer one ask, and a batch the next.
func AskingForRoomAgain(bag Bag) *Scenario {
	return Full(bag).Add(Producer, Room, Insert, SelectRoom).Add(Consumer, Take, TakeMany(2))
}

// TwoWantRoom has two producers select on a full bag.
func TwoWantRoom(bag Bag) *Scenario {
	s := Full(bag).Add(Producer, SelectRoom)
	if bag.PerProducer { // the stock is in the first lane
		return s.Add(Producer, Insert, SelectRoom).Add(Consumer, Take.Times(2))
	}
	return s.Add(Producer, SelectRoom).Add(Consumer, Take)
}
