package report

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/baggen-go/baggen/gen/internal/verify/check"
	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

// Describe words a counterexample: traces with a column for each thread, then the source lines that they mention.
func Describe(c check.Counterexample) string {
	words := table[slices.Index(Properties(), c.Property)]
	if c.Deadlock {
		words.headline = "A wake-up is lost."
	}
	p := &printer{Run: c.Run, cited: map[int]bool{}}
	p.paragraph("%s\n(%s)", words.headline, describeRun(c.Run))
	ops := p.trace(c.Trace, lastOps{})
	switch {
	case c.Race != nil:
		p.paragraph("Nothing orders these two accesses:\n\n%s\n%s", p.racer(c.Race[0]), p.racer(c.Race[1]))
	case c.Cycle != nil:
		p.paragraph("From here these steps can repeat for ever, and no operation completes:")
		p.trace(c.Cycle, ops)
	case c.Deadlock:
		p.paragraph("Now every thread that has not finished is parked for good.")
	case c.Refutations != nil:
		p.refutations(c.Refutations, ops)
	default:
		p.paragraph("%s", words.moral)
	}
	p.citedLines()
	return strings.TrimRight(p.text.String(), "\n") + "\n"
}

type printer struct {
	explore.Run
	text  strings.Builder
	cited map[int]bool // lines of the program
}

// lastOps is the operation that each thread began last.
type lastOps [vm.MaxThreads]model.Op

func (p *printer) paragraph(format string, args ...any) { fmt.Fprintf(&p.text, format+"\n\n", args...) }

// trace returns the operations as they stand afterwards.
func (p *printer) trace(trace explore.Trace, ops lastOps) lastOps {
	if len(trace) == 0 {
		return ops
	}
	var names []string
	for _, t := range p.Scenario.Threads {
		names = append(names, t.Name)
	}
	var aligned strings.Builder
	columns := tabwriter.NewWriter(&aligned, 12, 0, 3, ' ', 0)
	_, _ = fmt.Fprintf(columns, "    %s\t\n", strings.Join(names, "\t"))
	cell := func(thread int, text string) {
		before, after := strings.Repeat("\t", thread), strings.Repeat("\t", len(names)-thread)
		_, _ = fmt.Fprintf(columns, "    %s%s%s\n", before, text, after)
	}

	for _, step := range trace {
		if step.Called {
			ops[step.Thread] = p.Scenario.Ops[step.Op]
			cell(step.Thread, ops[step.Thread].String())
		}
		if step.Access.Text != "" {
			cell(step.Thread, " "+p.cite(step.Access))
		}
		switch {
		case step.Panic != "":
			cell(step.Thread, step.Panic)
		case step.Returned:
			cell(step.Thread, "returns "+describeResult(ops[step.Thread], step.Result))
		}
	}
	_ = columns.Flush()
	for line := range strings.Lines(aligned.String()) {
		p.text.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	p.text.WriteString("\n")
	return ops
}

func (p *printer) cite(access vm.Access) string {
	if access.Position.Filename != p.Program.File.Name {
		return access.Text
	}
	p.cited[access.Position.Line] = true
	return fmt.Sprintf("%d: %s", access.Position.Line, access.Text)
}

func (p *printer) citedLines() {
	file := p.Program.File
	source := strings.Split(string(file.Text), "\n")
	for _, line := range slices.Sorted(maps.Keys(p.cited)) {
		if line <= len(source) {
			fmt.Fprintf(&p.text, "    %s:%d: %s\n", file.Name, line, strings.TrimSpace(source[line-1]))
		}
	}
}

func (p *printer) racer(access vm.Access) string {
	return "    " + p.Scenario.Threads[access.Thread].Name + ", " + p.cite(access)
}

func (p *printer) refutations(all []check.Refutation, ops lastOps) {
	for _, r := range all {
		var cases []string
		for _, c := range r.Commitments {
			cases = append(cases, p.describeCommitment(c))
		}
		p.paragraph("If by now %s,\nthis continuation has no legal order:", strings.Join(cases, ",\nor "))
		p.refutations(r.Refutations, p.trace(r.Trace, ops))
	}
}

func (p *printer) describeCommitment(c check.Commitment) string {
	var clauses []string
	for t, pending := range c.Threads {
		if pending.Result == "" {
			continue
		}
		name, o := p.Scenario.Threads[t].Name, p.Scenario.Ops[pending.Op]
		result := describeResult(o, pending.Result)
		clauses = append(clauses, fmt.Sprintf("%s's %s has taken effect with %s", name, o, result))
	}
	decided := strings.Join(clauses, " and ")
	if clauses == nil {
		decided = "no pending call has taken effect"
	}
	if p.Program.Bag.IsPool() {
		return fmt.Sprintf("%s (%d available)", decided, c.State.Available)
	}
	return fmt.Sprintf("%s (the bag holds %v)", decided, []byte(c.State.Items))
}

func describeResult(o model.Op, result string) string {
	var parts []string
	for _, effect := range []byte(result) {
		parts = append(parts, describeEffect(o, effect))
	}
	return strings.Join(parts, ", ")
}

func describeEffect(o model.Op, result byte) string {
	refused := result == model.Refused
	switch {
	case result == model.WasClosed:
		return "CLOSED"
	case result == model.Cancelled:
		return "CANCELLED"
	case result == model.Silent:
		return "NOT RECEIVABLE"
	case o.Is(model.Select):
		return "RECEIVED"
	case o.Is(model.Closed):
		return fmt.Sprint(result == model.Accepted)
	case o.Is(model.ClaimAnother) && refused:
		return "NO HANDLE"
	case o.Is(model.Cap) && refused:
		return "another number than the spec's"
	case o.Is(model.InsertEvict) && refused:
		return "with nothing dropped"
	case o.Is(model.InsertEvict):
		return fmt.Sprintf("with %d dropped", result)
	case o.Inserts() && refused:
		return "FULL"
	case result == model.Skipped:
		return "at once, with nothing to put"
	case refused:
		return "EMPTY"
	case o.Takes(), o.Is(model.Peek, model.Len, model.LenAtRest):
		return fmt.Sprint(result)
	}
	return "OK"
}
