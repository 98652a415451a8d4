package conformance

import (
	"strings"
	"testing"
)

func TestLongHistoriesAreJudged(t *testing.T) {
	in := func(item int, ok bool) call { return call{method: insert, item: item, ok: ok} }
	out := func(item int) call { return call{method: take, item: item, ok: item != 0} }
	for want, history := range map[string][]call{
		"":                   {out(0), in(1, true), in(2, true), in(3, false), out(1), out(2), out(0)},
		"never came out":     {in(1, true)},
		"was not in the bag": {in(1, true), out(1), out(1)},
		"not in the bag":     {out(1), in(1, true)},
		"overtook":           {in(1, true), in(2, true), out(2), out(1)},
		"3 items were in":    {in(1, true), in(2, true), in(3, true), out(1), out(2), out(3)},
		"never full":         {in(1, true), in(2, false), out(1)},
		"never empty":        {in(1, true), out(0), out(1)},
	} {
		for i := range history {
			history[i].span = span{int64(2*i + 1), int64(2*i + 2)}
		}
		if err := (Shape{Capacity: 2}).checkLongHistory(history); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", history, err, want)
		}
	}
}
