package verify

import (
	"fmt"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

// A run is one scenario on one subject.
type run struct {
	subject  subject
	scenario *scenario
}

func (r run) machine() (*vm.Machine, []byte, error) {
	driver, err := driver{r.scenario, r.subject}.file()
	if err != nil {
		return nil, nil, err
	}
	m, start, err := vm.New(r.subject.file, driver)
	if err != nil && strings.HasPrefix(err.Error(), driverFile) {
		_, cause, _ := strings.Cut(err.Error(), ": ")
		calls := "Producer, Consumer, Insert and Take over int, and the spec's handles"
		if r.subject.model.pool {
			calls = "Get and Put over int"
		}
		err = fmt.Errorf("%s:1:1: the file must offer %s with %s; %s", r.subject.file.Name, r.subject.name, calls, cause)
	}
	return m, start, err
}

// check writes what a run shows into an empty report.
func (r run) check(report *Report, b budget) error {
	m, start, err := r.machine()
	if err != nil {
		return err
	}
	g, err := explore(m, r.scenario, start, b)
	if err != nil {
		return err
	}
	complete := r.judge(g, report, b)
	if g.race != nil && report.Linearizable != Broken {
		// A racy program can also be interrupted between its plain accesses.
		m.PlainSteps = true
		if g, err = explore(m, r.scenario, start, b); err != nil {
			return err
		}
		complete = r.judge(g, report, b)
	}
	report.describeRun(r, g, complete)
	return nil
}

// judge decides the four properties on a graph, and reports whether the budget was enough.
func (r run) judge(g *graph, report *Report, b budget) (complete bool) {
	refute := func(verdict *Verdict, headline string, tell func(*story)) {
		if *verdict != Broken {
			st := newStory(g, r.scenario, r.subject, headline)
			tell(st)
			*verdict, report.Counterexamples = Broken, append(report.Counterexamples, st.String())
		}
	}
	if g.race != nil {
		refute(&report.RaceFree, "Not race-free.", func(st *story) {
			st.show(g.pathBetween(0, g.raceState), pendingOps{})
			side := func(a vm.Access) string { return "    " + r.scenario.threads[a.Thread].name + ", " + st.cite(a) }
			st.sayf("Nothing orders these two accesses:\n\n%s\n%s", side(g.race[0]), side(g.race[1]))
		})
	}
	if prefix, cycle, found := g.stuck(); found {
		refute(&report.LockFree, "Not lock-free.", func(st *story) {
			ops := st.show(prefix, pendingOps{})
			st.sayf("From here these steps can repeat for ever, and no operation completes:")
			st.show(cycle, ops)
		})
	}

	if state, found := g.deadlock(); found {
		refute(&report.LockFree, "A wake-up is lost.", func(st *story) {
			st.show(g.pathBetween(0, state), pendingOps{})
			st.sayf("Now every thread that has not finished is parked for good.")
		})
	}

	rules := r.subject.model
	rules.scenario = r.scenario
	gm, strong := playGame(g, newLinearizer(rules, g), b)
	if strong {
		return g.complete() && !gm.overspent
	}
	gm.overspent = false // a loss is final
	h := newHistories(gm)
	schedule, illegal := h.illegal(h.start())
	complete = g.complete() && !gm.overspent
	if illegal {
		report.Strong = Broken
		refute(&report.Linearizable, "Not linearizable.", func(st *story) {
			st.show(schedule, pendingOps{})
			st.sayf("No order of these operations gives these results.")
		})
	}
	refute(&report.Strong, "Not strongly linearizable: after this schedule, every choice of what has taken effect can be proved wrong.",
		func(st *story) { st.showDilemma(h.explain(h.start()), pendingOps{}) })
	return complete
}
