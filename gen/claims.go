package gen

import (
	"cmp"
	"fmt"

	"github.com/baggen-go/baggen/gen/internal/resolve"
	"github.com/baggen-go/baggen/gen/internal/spec"
)

// claims records which bag of a run has each top-level name and each file name.
type claims struct {
	names, files map[string]string
}

func newClaims() claims { return claims{map[string]string{}, map[string]string{}} }

// add claims a bag's files and names, or returns the first clash.
func (c claims) add(bag resolve.Bag, names []string) error {
	file, _ := bag.Spec.FileNames()
	if owner, clash := c.files[file]; clash {
		return fmt.Errorf("%s and the bag at %s would both be written to %s; rename one", bag.Spec.Name, owner, file)
	}
	for _, name := range names {
		if owner := cmp.Or(bag.Taken[name], c.names[name]); owner != "" {
			return fmt.Errorf("the bag would declare %s, which is taken at %s; rename one of the two", name, owner)
		}
	}
	owner := bag.Spec.Pos(spec.Name).String()
	c.files[file] = owner
	for _, name := range names {
		c.names[name] = owner
	}
	return nil
}
