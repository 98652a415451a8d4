package spec

import (
	"errors"
	"fmt"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/internal/plan"
)

// draft is what the plan judges. A value that had a problem of its own is zero.
func (s *Spec) draft() plan.Draft {
	written := map[plan.Key]bool{}
	for key := range s.written {
		written[plan.Key(key)] = true
	}
	return plan.Draft{Spec: s.Spec, Written: written, HasConstant: s.Constant != "", MustNotGrow: s.mustNotGrow}
}

// reportContradictions puts each of the plan's conflicts where its key was written.
func (s *Spec) reportContradictions(problems *problem.List) {
	for _, conflict := range s.draft().Conflicts() {
		key, message := Key(conflict.Key), conflict.Reason
		if s.written[key].inherited {
			message += fmt.Sprintf(" (for the bag on line %d)", s.Start.Line)
		}
		problems.Add(s.Pos(key), errors.New(message))
	}
}

// inapplicable lists the keys that mean nothing to this bag, and are ignored if it only inherits them.
func (s *Spec) inapplicable(written entries) (unused []Key) {
	for _, key := range s.draft().NotInherited(written.owns(Algorithm)) {
		unused = append(unused, Key(key))
	}
	if !s.Has(TypeParameters) {
		unused = append(unused, TestArguments)
	}
	return unused
}
