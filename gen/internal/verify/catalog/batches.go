package catalog

func batching(bag Bag) []*Scenario {
	return []*Scenario{
		RacedBatch(bag),
		Polling(1, min(bag.room(), 2)+1, 1).Add(Observer, Len),
		pairs(2, 1).Add(Observer, Len).Add(Observer, LenAtRest),
	}
}

// RacedBatch has a Take meet a batch on each side.
func RacedBatch(bag Bag) *Scenario {
	s := Fresh().Add(Producer, InsertMany(3)).Add(Consumer, TakeMany(2))
	if !bag.Bounded() { // whose batches are only loops of single calls
		return s
	}
	return withRival(bag, s, Take)
}

// pairs has so many batches of two on each side.
func pairs(inserts, takes int) *Scenario {
	return Fresh().Add(Producer, InsertMany(2).Times(inserts)).Add(Consumer, TakeMany(2).Times(takes))
}

// Mixing has batches and single calls meet at every offset of a ring.
func Mixing() *Scenario {
	return Fresh().
		Add(Producer, Insert, InsertMany(3), Insert, Insert, InsertMany(2)).
		Add(Consumer, Take, TakeMany(2), Take, TakeMany(3)).
		Add(Observer, LenAtRest)
}
