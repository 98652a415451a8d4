package gen

import (
	"fmt"
	"maps"

	"github.com/baggen-go/baggen/gen/internal/spec"
)

// claims records where each top-level name and each file name of a package is in use.
type claims struct {
	names, files map[string]string
}

func newClaims(taken map[string]string) claims {
	return claims{names: maps.Clone(taken), files: map[string]string{}}
}

// add claims a bag's files and names, or returns the first clash.
func (c claims) add(bag spec.Spec, names []string) error {
	file, _ := bag.FileNames()
	if owner, clash := c.files[file]; clash {
		return fmt.Errorf("%s and the bag at %s would both be written to %s; rename one", bag.Name, owner, file)
	}
	for _, name := range names {
		if owner, clash := c.names[name]; clash {
			return fmt.Errorf("the bag would declare %s, which is taken at %s; give the bag another name", name, owner)
		}
	}
	owner := bag.Pos(spec.Name).String()
	c.files[file] = owner
	for _, name := range names {
		c.names[name] = owner
	}
	return nil
}
