package catalog

// ClosedAfterInsert has a consumer wait for the last item, and then once more.
func ClosedAfterInsert(bag Bag) *Scenario {
	return Fresh().Add(Producer, Insert, producerClose(bag)).Add(Consumer, TakeWait.Times(2))
}

// VisitBesideClose races Close with a claim, whose item must not be left behind.
func VisitBesideClose() *Scenario {
	return Fresh().Add(Observer, CloseBag).Add(Observer, Visit).Add(Consumer, TakeWait.Times(2))
}

// LateClaim asks Closed twice, while a claim that comes too late holds a place for a moment.
func LateClaim() *Scenario {
	return Fresh().Add(Observer, CloseBag, Closed, Closed).Add(Observer, Visit)
}

// WatchedClose has Closed and a TakeWait both find out that the last producer has gone.
func WatchedClose() *Scenario {
	return Fresh().Add(Producer, CloseHandle).Add(Consumer, TakeWait).Add(Observer, Closed)
}

// DrainedAfterClose closes the bag while its last item may not be written yet.
func DrainedAfterClose() *Scenario {
	return Fresh().Add(Producer, Insert).Add(Consumer, TakeWait.Times(2)).Add(Observer, CloseBag, Closed)
}

// closingAtOnce is for producers without handles, whose calls Close cuts short.
func closingAtOnce(bag Bag) []*Scenario {
	return []*Scenario{
		Fresh().Add(Producer, Insert, InsertMany(2)).Add(Consumer, Closed, Take, Take).Add(Observer, CloseBag, Closed),
		DrainedAfterClose(),
		Full(bag).Add(Producer, InsertWait).Add(Producer, InsertWait).Add(Observer, CloseBag),
		Full(bag).Add(Producer, InsertWait).Add(Consumer, Take).Add(Observer, CloseBag),
	}
}
