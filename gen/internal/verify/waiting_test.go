package verify

import (
	"slices"
	"testing"

	"github.com/baggen-go/baggen/internal/exhaustive"
)

// Waiting is written once for every algorithm, so its longer scenarios run on the quickest.
func TestLongerWaits(t *testing.T) {
	tight := blocks.capacity(1)
	for name, row := range map[string]struct {
		spec     spec
		scenario *scenario
	}{
		"two items wake two":    {blocks, twoWaiters(single(insert), single(insert))},
		"an item, then closing": {blocks, twoWaiters(single(insert), bare(closeHandle))},
		"a batch wakes two":     {blocks.block(2), twoWaiters(batch(insertMany, 2))},
		"both sides park":       {tight, twoWaiters(single(insertWait), single(insertWait))},
		"parking again":         {tight, new(scenario).add(producer, append(times(3, single(insertWait)), bare(closeHandle))...).add(consumer, times(4, single(takeWait))...)},
		"a batch makes room":    {blocks, new(scenario).add(producer, times(3, single(insertWait))...).add(consumer, single(takeWait), batch(takeMany, 2))},
		"a cancelled producer":  {tight, new(scenario).add(producer, single(insert), cancellableInsert).add(consumer, times(2, single(take))...).add(observer, op{kind: cancel, context: 1})},
		"two producers park":    {indexed.capacity(1), new(scenario).add(producer, single(insertWait)).add(producer, single(insertWait)).add(consumer, single(takeWait))},
		"two Puts wake two":     {freeList, twoBorrowersWait()},
		"a new claim parks":     {tight, new(scenario).add(producer, times(2, single(insertWait))...).add(consumer, single(takeWait), bare(reclaim), single(takeWait))},
	} {
		t.Run(name, func(t *testing.T) {
			if slices.Contains([]string{"both sides park", "an item, then closing"}, name) {
				exhaustive.Only(t)
			}
			t.Parallel()
			if report := row.spec.play(t, row.spec.source(t), row.scenario); verdicts(report) != allHold {
				t.Error(report)
			}
		})
	}
}
