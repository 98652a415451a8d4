package main

import (
	"fmt"
	"strings"
)

// A tally counts mutants that compile.
type tally struct{ tests, hung, verify, survivors, unfinished int }

func (t *tally) add(r result) {
	switch {
	case r.Tests == failed:
		t.tests++
	case r.Tests == hung:
		t.hung++
	case r.survives():
		t.survivors++
		if r.unfinished() {
			t.unfinished++
		}
	case r.Tests == passed:
		t.verify++
	}
}

const columns = "%-26s %8v %11v %11v %12v %8v %19v\n"

func (t tally) row(name string) string {
	return fmt.Sprintf(columns, name, t.tests+t.hung+t.verify+t.survivors, t.tests, t.hung, t.verify, t.survivors, t.unfinished)
}

// report lists the survivors, and then the counts.
func report(subjects []subject, book *results) string {
	var survivors, counts strings.Builder
	var total tally
	fmt.Fprintf(&counts, columns, "", "mutants", "fail tests", "hang tests", "fail verify", "survive", "not fully verified")
	for _, s := range subjects {
		var own tally
		for _, m := range s.mutants {
			r := book.of(m)
			own.add(r)
			total.add(r)
			switch {
			case !r.survives():
			case r.Verify == passed:
				fmt.Fprintln(&survivors, m)
			case r.Verify == untried:
				fmt.Fprintln(&survivors, m, "(not verified)")
			default:
				fmt.Fprintf(&survivors, "%s (%s)\n", m, r.Verify)
			}
		}
		if own != (tally{}) {
			counts.WriteString(own.row(s.fileName))
		}
	}
	return survivors.String() + "\n" + counts.String() + total.row("all")
}
