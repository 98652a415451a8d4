package check

// RaceFree says that no plain access is ever next together with one that conflicts with it.
var RaceFree = &Property{
	standing: alwaysPromised,
	search: func(a *analysis) answer {
		if a.Race == nil {
			return answer{}
		}
		return refutedBy(Counterexample{Trace: a.Replay(a.PathTo(a.Race.State)), Race: a.Race.Accesses})
	},
}
