//go:build generated

package main

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/baggen-go/baggen/bench/crowd"
	"github.com/baggen-go/baggen/bench/loops"
)

// An experiment is the least that can be measured alone: a row, or several that go together.
type experiment struct {
	name string // "table/setting/workload", or as much of it as the rows share
	run  func(keep func(measured))
}

func (e experiment) table() string {
	table, _, _ := strings.Cut(e.name, "/")
	return table
}

// plan lists every experiment, so that a choice of them can be checked before any is run.
func plan(rounds int, each time.Duration) (all []experiment) {
	add := func(name string, run func(keep func(measured))) { all = append(all, experiment{name, run}) }
	for _, row := range loops.Rows {
		add(row.Table+"/"+row.Setting+"/"+row.Workload, func(keep func(measured)) { keep(measure(row, rounds, each)) })
	}
	for _, table := range idleTables {
		for _, row := range idleRows {
			name := table + "//" + row.name
			add(name, func(keep func(measured)) {
				measureIdle(pipeContenders, rounds, each, func(m measured) bool { return m.name() == name }, keep)
			})
		}
	}
	add("batching/", func(keep func(measured)) {
		keep(measureBatching(1, rounds, each))
		keep(measureBatching(crowd.Size, rounds, each))
	})
	add("examples/", func(keep func(measured)) { measureExamples(rounds, each, keep) })
	add("workers/", func(keep func(measured)) { measureWorkers(rounds, each, keep) })
	for _, load := range tailLoads {
		// A turn must outlast many rounds of the scheduler, so there are fewer of them.
		add("tail/"+load.name+"/", func(keep func(measured)) { measureTail(load, (rounds+2)/3, fullTail, keep) })
	}
	return all
}

func matching(all []experiment, filter *regexp.Regexp) (chosen []experiment) {
	for _, e := range all {
		if filter.MatchString(e.name) {
			chosen = append(chosen, e)
		}
	}
	return chosen
}

// checkWholeTables refuses a filter whose results, if published, would drop rows from a table.
func checkWholeTables(all []experiment, filter *regexp.Regexp) error {
	chosen := map[string]bool{}
	for _, e := range matching(all, filter) {
		chosen[e.table()] = true
	}
	if len(chosen) == 0 {
		return errors.New("-run matches no row, so there is nothing to publish")
	}
	for _, e := range all {
		if chosen[e.table()] && !filter.MatchString(e.name) {
			return fmt.Errorf("-publish needs whole tables, and -run leaves out %q; '^%s/' matches all of that table",
				e.name, e.table())
		}
	}
	return nil
}
