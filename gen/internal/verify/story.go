package verify

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

// A story is a counterexample in words: schedules with a column for each thread, then the source
// lines that they mention.
type story struct {
	*graph
	scenario *scenario
	subject  subject
	text     strings.Builder
	lines    map[int]bool
}

func newStory(g *graph, s *scenario, subject subject, headline string) *story {
	st := &story{graph: g, scenario: s, subject: subject, lines: map[int]bool{}}
	st.sayf("%s\n(%s; %s)", headline, subject.shape, s)
	return st
}

func (st *story) sayf(format string, args ...any) { fmt.Fprintf(&st.text, format+"\n\n", args...) }

// pendingOps is the operation that each thread began last.
type pendingOps [vm.MaxThreads]op

// show prints a schedule, and returns the operations as they stand after it.
func (st *story) show(schedule path, ops pendingOps) pendingOps {
	if len(schedule) == 0 {
		return ops
	}
	var table strings.Builder
	columns := tabwriter.NewWriter(&table, 12, 0, 3, ' ', 0)
	row := func(thread int, cell string) {
		_, _ = fmt.Fprintf(columns, "    %s%s%s\n", strings.Repeat("\t", thread), cell, strings.Repeat("\t", len(st.scenario.threads)-thread))
	}
	var names []string
	for _, t := range st.scenario.threads {
		names = append(names, t.name)
	}
	_, _ = fmt.Fprintf(columns, "    %s\t\n", strings.Join(names, "\t"))

	for _, m := range schedule {
		step := st.labels.values[m.label]
		if step.Called {
			ops[step.thread] = st.scenario.ops[step.Op]
			row(step.thread, ops[step.thread].String())
		}
		st.machine.Load(st.states.at(m.from))
		_, _, _ = st.machine.Step(step.thread, step.choice) // it ran without error in the search
		if access := st.machine.LastAccess(); access.Text != "" {
			row(step.thread, " "+st.cite(access))
		}
		switch {
		case step.Panic != "":
			row(step.thread, step.Panic)
		case step.Returned:
			row(step.thread, "returns "+ops[step.thread].showResult(step.Result))
		}
	}
	_ = columns.Flush()
	for line := range strings.Lines(table.String()) {
		st.text.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	st.text.WriteString("\n")
	return ops
}

func (st *story) cite(access vm.Access) string {
	if access.Position.Filename != st.subject.file.Name {
		return access.Text
	}
	st.lines[access.Position.Line] = true
	return fmt.Sprintf("%d: %s", access.Position.Line, access.Text)
}

func (st *story) showDilemma(d dilemma, ops pendingOps) {
	ops = st.show(d.schedule, ops)
	for rest := d.horns; len(rest) > 0; {
		// Commitments that fall to one continuation share it.
		first, others := rest[0], rest[1:]
		cases := []string{st.describe(first.commitment)}
		rest = nil
		for _, h := range others {
			if len(first.horns)+len(h.horns) == 0 && slices.Equal(first.schedule, h.schedule) {
				cases = append(cases, st.describe(h.commitment))
			} else {
				rest = append(rest, h)
			}
		}
		st.sayf("If by now %s,\nthis continuation has no legal order:", strings.Join(cases, ",\nor "))
		st.showDilemma(first.dilemma, ops)
	}
}

func (st *story) describe(c commitment) string {
	var clauses []string
	for t, pending := range c.threads {
		if o := st.scenario.ops[pending.op]; pending.result != "" {
			clauses = append(clauses, fmt.Sprintf("%s's %s has taken effect with %s", st.scenario.threads[t].name, o, o.showResult(pending.result)))
		}
	}
	if clauses == nil {
		clauses = []string{"no pending call has taken effect"}
	}
	if st.subject.model.pool {
		return fmt.Sprintf("%s (%d available)", strings.Join(clauses, " and "), c.available)
	}
	return fmt.Sprintf("%s (the bag holds %v)", strings.Join(clauses, " and "), []byte(c.items))
}

func (st *story) String() string {
	source := strings.Split(string(st.subject.file.Text), "\n")
	text := st.text.String()
	for _, line := range slices.Sorted(maps.Keys(st.lines)) {
		if line <= len(source) {
			text += fmt.Sprintf("    %s:%d: %s\n", st.subject.file.Name, line, strings.TrimSpace(source[line-1]))
		}
	}
	return strings.TrimRight(text, "\n") + "\n"
}
