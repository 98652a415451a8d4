package catalog

import "slices"

// A shrunk bag has two shards, and each call may start at either. That multiplies the states, so its scenarios are short.
func shardsCases(small Bag) []Case {
	tight, roomy := small.resized(2, 0), small.resized(4, 0)
	quiet := func(bag Bag) Bag { bag.NoSpin = true; return bag }
	const inserter, taker = 0, 1
	return slices.Concat(
		on(tight,
			Polling(1, 1, 1),
			Stocked(1).Add(Producer, Insert, Insert).Add(Consumer, Take, Take),
			Full(tight).Add(Producer, Insert).Then(inserter, Insert, Insert).Add(Consumer, Take),
			Fresh().Add(Producer).Add(Consumer, Take).Then(inserter, Insert).Beside(taker, Take),
		),
		on(quiet(tight), TakeBesideDivision(), RoomBehindSearch(), ItemBehindFirstSearch()),
		on(quiet(tight), shardsClosing()...),
		on(quiet(tight), shardsWaiting(tight)...),
		on(quiet(roomy),
			StealBehindSearch(),
			ItemBehindSearch(),
			Stocked(2).Add(Producer, Insert).Add(Consumer, Take),
			Stocked(1).Add(Producer, InsertMany(2)).Add(Consumer, TakeMany(2)).Add(Observer, LenAtRest),
		),
		on(quiet(small.resized(3, 0)), visiting(small.resized(3, 0))),
		on(small.resized(1, 0), Polling(1, 2, 2)),
		on(quiet(tight), everyCall(tight)),
	)
}

// TakeBesideDivision lets an Insert fill a shard while another is still dividing the bag, and a Take find that item.
func TakeBesideDivision() *Scenario { return Polling(2, 1, 1) }

// withToken has items in a bag that was found empty just before. So arrivals has a token, and one search can confirm it.
func withToken(feed Ops) *Scenario {
	const inserter, taker = 0, 1
	return Fresh().Add(Producer).Add(Consumer, Take).Then(inserter, feed).Then(taker, Take)
}

// StealBehindSearch lets a Take carry the last item into a shard that another's search has passed.
func StealBehindSearch() *Scenario { return withToken(InsertMany(2)).Add(Consumer, Take) }

// ItemBehindSearch has an item arrive in one shard while the last leaves the other.
func ItemBehindSearch() *Scenario { return withToken(Insert).Add(Courier, Insert, Take) }

// ItemBehindFirstSearch is the same without a token. The first Take may leave either shard's item.
func ItemBehindFirstSearch() *Scenario {
	const taker = 0
	return Stocked(2).Add(Consumer, Take).Then(taker, Take).Add(Courier, Insert, Take)
}

// RoomBehindSearch is the same for room.
func RoomBehindSearch() *Scenario {
	const inserter, taker = 0, 1
	return Stocked(2).Add(Producer, Insert).Add(Consumer).Then(taker, Take).Then(inserter, Insert).Add(Courier, Take, Insert)
}

// InsertBesideClose lets Close come while an Insert holds its lock, and a Take look for that item.
func InsertBesideClose() *Scenario {
	return Fresh().Add(Producer, Insert).Add(Consumer, CloseBag, Closed, Take)
}

func shardsClosing() []*Scenario {
	used := []*Scenario{
		InsertBesideClose(),
		Fresh().Add(Producer, InsertMany(1)).Add(Observer, CloseBag),
		Fresh().Add(Producer, Insert).Add(Consumer, TakeWait).Add(Observer, CloseBag),
		Fresh().Add(Producer, CloseBag).Add(Consumer, TakeWait).Add(Consumer, TakeWait),
		Fresh().Add(Producer, CloseBag).Add(Consumer, SelectReady(1)),
	}
	for _, s := range used {
		s.IsUsed = true
	}
	return append(used, Stocked(2).Add(Producer, InsertWait).Add(Observer, CloseBag))
}

func shardsWaiting(bag Bag) []*Scenario {
	used := []*Scenario{
		Fresh().Add(Producer, Insert).Add(Consumer, TakeWait),
		Fresh().Add(Producer, InsertWait).Add(Consumer, TakeWait.Until(1)),
		Fresh().Add(Producer, InsertMany(1)).Add(Consumer, TakeWait),
		Fresh().Add(Producer, Cancel(1), Insert).Add(Consumer, TakeWait.Until(1)),
		CancelledHandOff(),
		SameContextTwice(),
		Fresh().Add(Producer, Cancel(1), CloseBag).Add(Consumer, TakeWait.Until(1)).Add(Consumer, TakeWait.Until(2)),
		Fresh().Add(Producer, InsertMany(1), Cancel(1)).Add(Consumer, TakeWait.Until(1)).Add(Consumer, Take),
		onOldestGo().Add(Producer, Cancel(1)).Add(Consumer, TakeWait.Until(1)),
		Fresh().Add(Producer, Cancel(1)).Add(Consumer, TakeBatch(0, ForEver), TakeBatch(1, ForEver).Until(1)),
		Fresh().Add(Producer, Insert).Add(Consumer, SelectReady(2)),
		Fresh().Add(Producer, InsertMany(1)).Add(Consumer, SelectReady(1)),
	}
	for _, s := range used {
		s.IsUsed = true
	}
	return append(used,
		Full(bag).Add(Producer, InsertWait).Add(Consumer, Take),
		Full(bag).Add(Producer, InsertWait.Until(1)).Add(Consumer, TakeMany(1), Cancel(1)),
		Full(bag).Add(Producer, InsertWait.Until(1)).Add(Observer, Cancel(1)),
		Full(bag).Add(Producer, InsertWait).Add(Courier, Take, Insert, Take),
		Full(bag).Add(Producer, SelectRoom).Add(Consumer, TakeWait),
		Stocked(1).Add(Producer, Insert).Add(Consumer, TakeBatch(2, ForEver)),
		Stocked(1).Add(Producer, CloseBag).Add(Consumer, TakeBatch(2, Briefly)),
	)
}

// visiting has enough Takes for visits to come due, to a shard that is tended and to one that is not.
func visiting(bag Bag) *Scenario {
	t := newTour(bag, "a tour of visits")
	p, c := t.producers[0], t.consumers[0]
	t.Then(p, InsertMany(4))
	for range 3 {
		t.Then(c, Take).Then(p, Insert)
	}
	return t.Then(c, TakeMany(4), LenAtRest).Scenario
}
