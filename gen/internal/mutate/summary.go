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
	all := t.tests + t.hung + t.verify + t.survivors
	return fmt.Sprintf(columns, name, all, t.tests, t.hung, t.verify, t.survivors, t.unfinished)
}

// summary lists the survivors, and then the counts.
func summary(bags []bag, book *results) string {
	var survivors, counts strings.Builder
	var total tally
	fmt.Fprintf(&counts, columns,
		"", "mutants", "fail tests", "hang tests", "fail verify", "survive", "not fully verified")
	for _, b := range bags {
		var own tally
		for _, m := range b.mutants {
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
			counts.WriteString(own.row(b.fileName))
		}
	}
	return survivors.String() + "\n" + counts.String() + total.row("all")
}
