package verify

import "github.com/baggen-go/baggen/gen/internal/verify/vm"

// A judge decides the properties on the graph of one run, and writes them into a report.
type judge struct {
	run
	graph  *graph
	report *Report
	budget budget
}

// decide reports whether the budget was enough.
func (j judge) decide() (complete bool) {
	j.races()
	j.progress()
	complete = j.results()
	j.order()
	return j.signals() && complete
}

func (j judge) refute(verdict *Verdict, headline string, tell func(*story)) {
	if *verdict != Broken {
		st := newStory(j.graph, j.scenario, j.subject, headline)
		tell(st)
		*verdict, j.report.Counterexamples = Broken, append(j.report.Counterexamples, st.String())
	}
}

func (j judge) races() {
	g := j.graph
	if g.race == nil {
		return
	}
	j.refute(&j.report.RaceFree, "Not race-free.", func(st *story) {
		st.show(g.pathBetween(0, g.raceState), pendingOps{})
		side := func(a vm.Access) string { return "    " + j.scenario.threads[a.Thread].name + ", " + st.cite(a) }
		st.sayf("Nothing orders these two accesses:\n\n%s\n%s", side(g.race[0]), side(g.race[1]))
	})
}

func repeating(prefix, cycle path) func(*story) {
	return func(st *story) {
		ops := st.show(prefix, pendingOps{})
		st.sayf("From here these steps can repeat for ever, and no operation completes:")
		st.show(cycle, ops)
	}
}

func (j judge) progress() {
	g, report := j.graph, j.report
	lockFree := report.promised(&report.LockFree)
	prefix, cycle, cyclic := g.cycle(g.moves)
	if cyclic && j.scenario.lensMeet() {
		prefix, cycle, cyclic = g.fairCycle()
	}
	switch {
	case cyclic && lockFree:
		j.refute(&report.LockFree, "Not lock-free.", repeating(prefix, cycle))
	case cyclic:
		report.LockFree = Broken // as expected, so it needs no story
		j.waits()
	}

	if state, found := g.deadlock(); found {
		verdict := report.NeverStuck
		if lockFree {
			verdict = &report.LockFree
		}
		j.refute(verdict, "A wake-up is lost.", func(st *story) {
			st.show(g.pathBetween(0, state), pendingOps{})
			st.sayf("Now every thread that has not finished is parked for good.")
		})
		report.LockFree = Broken
	}
}

// waits holds the cycles of an algorithm that is not lock-free to what it does promise.
func (j judge) waits() {
	g := j.graph
	if prefix, cycle, found := g.fairCycle(); found {
		j.refute(j.report.NeverStuck, "Stuck, although every thread keeps running.", repeating(prefix, cycle))
	}
	if j.report.InsertNeverWaits == nil {
		return
	}
	inserting := func(e edge) bool { return g.moves(e) && j.scenario.only(g.step(e).thread, insert, insertMany) }
	if prefix, cycle, found := g.cycle(inserting); found {
		j.refute(j.report.InsertNeverWaits, "An Insert waits for another goroutine.", repeating(prefix, cycle))
	}
}

// play pits a linearizer against the scheduler. It returns nil histories if the linearizer wins.
func (j judge) play(rules model) (*game, *histories) {
	rules.scenario = j.scenario
	gm, strong := playGame(j.graph, newLinearizer(rules, j.graph), j.budget)
	if strong {
		return gm, nil
	}
	gm.overspent = false // a loss is final
	return gm, newHistories(gm)
}

func impossible(schedule path) func(*story) {
	return func(st *story) {
		st.show(schedule, pendingOps{})
		st.sayf("No order of these operations gives these results.")
	}
}

// results decides both kinds of linearizability, and reports whether the budget was enough.
func (j judge) results() (complete bool) {
	gm, h := j.play(j.subject.model)
	if h == nil {
		return j.graph.complete() && !gm.overspent
	}
	schedule, illegal := h.illegal(h.start())
	complete = j.graph.complete() && !gm.overspent
	if illegal {
		j.report.Strong = Broken
		j.refute(&j.report.Linearizable, "Not linearizable.", impossible(schedule))
	}
	j.refute(&j.report.Strong, "Not strongly linearizable: after this schedule, every choice of what has taken effect can be proved wrong.",
		func(st *story) { st.showDilemma(h.explain(h.start()), pendingOps{}) })
	return complete
}

// order decides whether the bag is linearizable as one queue. That takes a search of its own only if
// results held it to less.
func (j judge) order() {
	switch report := j.report; {
	case report.OneOrder == nil:
	case report.Linearizable == Broken:
		*report.OneOrder = Broken
	case report.orderIsAdvice:
		queue := j.subject.model
		queue.oneOrder = true
		gm, h := j.play(queue)
		if h != nil {
			if schedule, illegal := h.illegal(h.start()); illegal {
				j.refute(report.OneOrder, "Not oldest first across producers.", impossible(schedule))
			}
		}
		report.orderOverspent = gm.overspent
	}
}

// signals holds the channels of Ready and Room to their promises, and reports whether the budget was enough.
func (j judge) signals() (complete bool) {
	if !j.scenario.has(poll) {
		return true
	}
	a := newAuditor(j.subject.model, j.graph)
	decide := func(verdict *Verdict, f fault, headline, moral string) bool {
		schedule, found, complete := a.find(f, j.budget)
		if found {
			j.refute(verdict, headline, func(st *story) {
				st.show(schedule, pendingOps{})
				st.sayf("%s", moral)
			})
		}
		return complete
	}
	complete = decide(j.report.NeverLate, firedLate, "A channel fires late.",
		"The calls that have returned make its condition true, whatever the pending ones have done.")
	return complete && (j.report.NeverEarly == nil || decide(j.report.NeverEarly, firedEarly, "A channel fires early.",
		"The bag has too few items and is not closed, and no wake-up was on its way to an earlier call."))
}
