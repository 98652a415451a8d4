package conformance

import "testing"

// holding is a bag into which the items were inserted one after another.
func holding(items ...int) (b state) {
	for i, item := range items {
		b = b.with(call{item: item, span: span{int64(i), int64(i)}})
	}
	return b
}

func afterClose(b state, producersHeld int) state {
	b.closeCalled, b.producersHeld = true, producersHeld
	return b
}

func TestModelRejectsWrongAnswers(t *testing.T) {
	shape, first, second := Shape{Capacity: 2}, itemOf(1, 5), itemOf(0, 0)
	for name, wrong := range map[string]struct {
		bag  state
		call call
	}{
		"false full":                    {holding(1), call{method: insert, item: 2}},
		"over capacity":                 {holding(1, 2), call{method: insert, item: 3, ok: true}},
		"false empty":                   {holding(1), call{method: take}},
		"an item with false":            {holding(), call{method: take, item: 1}},
		"an item from no one":           {holding(1), call{method: take, item: 2, ok: true}},
		"out of order":                  {holding(1, 2), call{method: take, item: 2, ok: true}},
		"out of order across producers": {holding(first, second), call{method: take, item: second, ok: true}},
		"an Insert after Close":         {afterClose(holding(), 0), call{method: insert, item: 1, ok: true}},
		"an item lost to Close":         {afterClose(holding(1), 0), call{method: take}},
		"closed too soon":               {holding(), call{method: askClosed, ok: true}},
		"closed with a producer held":   {afterClose(holding(), 1), call{method: askClosed, ok: true}},
		"closed too late":               {afterClose(holding(1), 0), call{method: askClosed}},
		"an eviction with room":         {holding(1), call{method: insertEvict, item: 2, dropped: 1, ok: true}},
		"no eviction without room":      {holding(1, 2), call{method: insertEvict, item: 3}},
		"the newest evicted":            {holding(1, 2), call{method: insertEvict, item: 3, dropped: 2, ok: true}},
		"its own item evicted":          {holding(1, 2), call{method: insertEvict, item: 3, dropped: 3, ok: true}},
		"an eviction after Close":       {afterClose(holding(1, 2), 0), call{method: insertEvict, item: 3, dropped: 1, ok: true}},
	} {
		if _, legal := shape.apply(wrong.bag, wrong.call); legal {
			t.Errorf("%s: the model allows %v on %v", name, wrong.call, wrong.bag)
		}
	}
}

func TestModelLetsOverlappingInsertsLeaveInEitherOrder(t *testing.T) {
	bag := holding().with(call{item: 1, span: span{1, 3}}).with(call{item: 2, span: span{2, 5}}).with(call{item: 3, span: span{4, 6}})
	for item, want := range map[int]bool{1: true, 2: true, 3: false} {
		if _, legal := (Shape{Capacity: 3}).apply(bag, call{method: take, item: item, ok: true}); legal != want {
			t.Errorf("taking %d: legal = %t", item, legal)
		}
	}
}

func TestModelKeepsLanesApart(t *testing.T) {
	shape, bag := Shape{Capacity: 4, Producers: 2, Lanes: true}, holding(itemOf(0, 0), itemOf(0, 1), itemOf(1, 2))
	for c, want := range map[call]bool{
		{method: insert, item: itemOf(0, 3), ok: true}: false,
		{method: insert, item: itemOf(1, 3), ok: true}: true,
		{method: take, item: itemOf(0, 1), ok: true}:   false,
		{method: take, item: itemOf(1, 2), ok: true}:   true,
	} {
		if _, legal := shape.apply(bag, c); legal != want {
			t.Errorf("%v on %v: legal = %t", c, bag, legal)
		}
	}
}
