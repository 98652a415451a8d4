package spec

import (
	"errors"
	"fmt"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/templates"
)

// reportContradictions judges the keys as they are written, never what "auto" picks. A value that had
// a problem of its own is zero, and contradicts nothing.
func (s *Spec) reportContradictions(problems *problem.List) {
	bounded := s.Capacity > 0
	published := s.Algorithm == templates.EllenSela || s.Algorithm == templates.WaitFree

	if s.Algorithm == templates.WaitFree && s.Capacity != 0 && s.Capacity != 1 {
		problems.Add(s.Pos(Capacity), errors.New("the wait-free algorithm holds one item; use capacity: 1, or another algorithm"))
	}
	if published && bounded && s.Block != 0 {
		problems.Add(s.Pos(Block), fmt.Errorf("the bounded %s algorithm has no blocks; remove block", s.Algorithm))
	}
	switch {
	case s.Producers <= 1 || !bounded:
	case published:
		problems.Add(s.Pos(Producers), fmt.Errorf("the bounded %s algorithm has one producer; remove producers, or use another algorithm", s.Algorithm))
	default:
		problems.Add(s.Pos(Producers), errors.New("a bounded bag has one producer; remove producers, or use capacity: unbounded"))
	}
}
