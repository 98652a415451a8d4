package templates

// An algorithm is a row of the table that picks one for a bag.
type algorithm struct {
	fits func(Bag) bool
	emit func(*emitter) core
}

// algorithms is tried in order. Reading the spec has refused every combination that none fits.
var algorithms = []algorithm{
	{func(b Bag) bool { return b.Capacity == Unbounded }, figure2},
	{func(b Bag) bool { return b.Algorithm == WaitFree }, figure3},
	{func(b Bag) bool { return b.Algorithm == EllenSela && b.Capacity == 1 }, figure4},
	{func(b Bag) bool { return b.Algorithm == EllenSela }, figure5},
	{func(b Bag) bool { return b.Producers > 1 && b.PerProducer }, lanes},
	{func(b Bag) bool { return b.Producers > 1 }, sharedStack},
	{func(b Bag) bool { return b.Consumers == 1 }, ring},
	{func(Bag) bool { return true }, blocks},
}

func (e *emitter) core() core {
	for _, a := range algorithms {
		if a.fits(e.Bag) {
			return a.emit(e)
		}
	}
	panic("the last algorithm fits every bag")
}
