package conformance

import "testing"

func TestModelRejectsWrongAnswers(t *testing.T) {
	shape := Shape{Capacity: 2}
	for name, wrong := range map[string]struct {
		items []int
		call  call
	}{
		"false full":          {[]int{1}, call{insert: true, item: 2}},
		"over capacity":       {[]int{1, 2}, call{insert: true, item: 3, ok: true}},
		"false empty":         {[]int{1}, call{}},
		"an item with false":  {nil, call{item: 1}},
		"an item from no one": {[]int{1}, call{item: 2, ok: true}},
		"out of order":        {[]int{1, 2}, call{item: 2, ok: true}},
	} {
		if _, legal := shape.apply(wrong.items, wrong.call); legal {
			t.Errorf("%s: the model allows %v on %v", name, wrong.call, wrong.items)
		}
	}
}

func TestModelKeepsLanesApart(t *testing.T) {
	shape, items := Shape{Capacity: 4, Producers: 2, Lanes: true}, []int{itemOf(0, 0), itemOf(0, 1), itemOf(1, 2)}
	for c, want := range map[call]bool{
		{true, itemOf(0, 3), true}:  false,
		{true, itemOf(1, 3), true}:  true,
		{false, itemOf(0, 1), true}: false,
		{false, itemOf(1, 2), true}: true,
	} {
		if _, legal := shape.apply(items, c); legal != want {
			t.Errorf("%v on %v: legal = %t", c, items, legal)
		}
	}
}
