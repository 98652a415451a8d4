package catalog

func evicting(bag Bag) []*Scenario {
	n := bag.Capacity
	evictor := func() *Scenario { return Full(bag).Add(Evictor, InsertEvict) }
	fillsTheBag := Stocked(n-1).Add(Evictor, InsertEvict).Add(Producer, InsertMany(2))
	return []*Scenario{
		Full(bag).Add(Evictor, InsertEvict.Times(2)).Add(Consumer, Take.Times(n+1)),
		evictor().Add(Consumer, Take).Add(Consumer, Take.Times(n)),
		evictor().Add(Producer, Insert).Add(Consumer, Take.Times(n+1)),
		evictor().Add(Evictor, InsertEvict).Add(Consumer, Take.Times(n+1)),
		fillsTheBag.Add(Observer, Len).Add(Observer, LenAtRest),
		evictor().Add(Consumer, TakeWait.Times(n+1)).Add(Observer, CloseBag),
		Full(bag).Add(Evictor, InsertEvict, Take).Add(Producer, InsertWait),
		evictor().Add(Consumer, TakeWait.Times(n)),
		evictor().Add(Consumer, TakeMany(n+1)),
		evictor().Add(Observer, CloseBag, Closed),
		Fresh().Add(Evictor, InsertEvict).Add(Consumer, TakeWait),
	}
}
