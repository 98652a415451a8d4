package explore

import (
	"fmt"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/verify/model"
)

// String lists each thread's calls, as "producer 1: Insert×3; consumer 1: Take". It leaves out the drain.
func (s *Scenario) String() string {
	if s.Title != "" {
		return fmt.Sprintf("%s, in %d calls", s.Title, len(s.Ops)-min(s.drain.calls, 1))
	}
	var parts []string
	if s.IsUsed {
		parts = append(parts, "used once")
	}
	if s.Stock > 0 {
		parts = append(parts, fmt.Sprintf("holding %d", s.Stock))
	}
	if s.Go != "" {
		parts = append(parts, "on "+s.Go)
	}
	if s.AllOut {
		parts = append(parts, "all out")
	}
	for _, t := range s.Threads {
		if t.holds != nil {
			t.Name += fmt.Sprint(" with ", t.holds)
		}
		if calls := s.callsOf(t); calls != nil {
			parts = append(parts, t.Name+": "+strings.Join(calls, ", "))
		}
	}
	return strings.Join(parts, "; ")
}

// callsOf has one entry for each series of like calls in a turn.
func (s *Scenario) callsOf(t Thread) (calls []string) {
	var previous, prefix string
	var repeats, turn int
	for _, id := range t.Ops {
		if s.isDrain(id) {
			continue
		}
		o := s.Ops[id]
		name := string(o.Call)
		if o.Is(model.Ready, model.TakeBatch) {
			name = o.String()
		}
		startsTurn := o.Turn != turn && !o.Is(model.LenAtRest)
		turn = o.Turn
		if name == previous && !startsTurn {
			repeats++
			calls[len(calls)-1] = fmt.Sprintf("%s%s×%d", prefix, name, repeats)
			continue
		}
		previous, prefix, repeats = name, "", 1
		if startsTurn {
			prefix = fmt.Sprintf("(turn %d) ", turn+1)
		}
		calls = append(calls, prefix+name)
	}
	return calls
}
