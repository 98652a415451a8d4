package verify

// stuck looks for a reachable cycle. Each thread's count of finished operations is part of a state,
// so no operation completes on a cycle. A thread that waits for a lock is a cycle of one step.
func (g *graph) stuck() (prefix, cycle path, found bool) {
	for state, cyclic := range g.cyclicStates() {
		if !cyclic {
			continue
		}
		for _, e := range g.from(int32(state)) {
			if !g.moves(e) {
				continue
			}
			back := g.pathBetween(e.to, int32(state))
			if (back != nil || e.to == int32(state)) && (cycle == nil || len(back)+1 < len(cycle)) {
				cycle = append(path{{int32(state), e}}, back...)
			}
		}
		return g.pathBetween(0, int32(state)), cycle, true
	}
	return nil, nil, false
}

// deadlock looks for a state in which threads are parked and none can move.
func (g *graph) deadlock() (state int32, found bool) {
	for state := range int32(len(g.ends)) {
		if len(g.from(state)) == 0 {
			if g.machine.Load(g.states.at(state)); g.unfinished() > 0 {
				return state, true
			}
		}
	}
	return 0, false
}

func (g *graph) moves(e edge) bool { return g.labels.values[e.label].Panic == "" }

// cyclicStates marks the targets of a depth-first search's back edges: at least one on every cycle.
func (g *graph) cyclicStates() []bool {
	const unseen, onPath, done = 0, 1, 2
	type call struct {
		state int32
		rest  []edge
	}
	marks, cyclic := make([]uint8, g.states.len()), make([]bool, g.states.len())
	marks[0] = onPath
	for stack := []call{{0, g.from(0)}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		if len(top.rest) == 0 {
			marks[top.state], stack = done, stack[:len(stack)-1]
			continue
		}
		e := top.rest[0]
		top.rest = top.rest[1:]
		switch {
		case !g.moves(e):
		case marks[e.to] == onPath:
			cyclic[e.to] = true
		case marks[e.to] == unseen:
			marks[e.to], stack = onPath, append(stack, call{e.to, g.from(e.to)})
		}
	}
	return cyclic
}
