package gen

import (
	"fmt"
	"maps"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/gen/internal/resolve"
	"github.com/baggen-go/baggen/gen/internal/spec"
	"github.com/baggen-go/baggen/templates"
)

// A draft is a rendered bag.
type draft struct {
	resolve.Bag
	source, test []byte
	names        []string
	err          error
}

// renderApart renders the bags, and again those whose private names meet another's. A name stays with
// the bag whose file has it now, so it is all one whether the bags are generated together.
func renderApart(pkg resolve.Package) []*draft {
	var drafts []*draft
	for _, bag := range pkg.Bags {
		drafts = append(drafts, &draft{Bag: bag})
	}
	for pending := drafts; len(pending) > 0; pending = steerApart(drafts) {
		var group errgroup.Group
		group.SetLimit(runtime.GOMAXPROCS(0))
		for _, d := range pending {
			group.Go(func() error {
				output, err := templates.Render(templateBag(pkg, d.Bag))
				d.source, d.test, d.names, d.err = output.Source, output.Test, output.Names, err
				return nil
			})
		}
		_ = group.Wait() // each failure has a place of its own
	}
	return drafts
}

// steerApart tells one bag of each clash to avoid the name, and returns those that it told. A bag that
// was told, and still has the name, needs it for its API.
func steerApart(drafts []*draft) (told []*draft) {
	avoid, claimed := map[*draft][]string{}, newClaims()
	for _, d := range drafts {
		for _, name := range d.names {
			if first := claimed.holder(name, d); first != nil {
				yielding := []*draft{d, first}
				if slices.Contains(d.Had, name) {
					slices.Reverse(yielding)
				}
				if i := slices.IndexFunc(yielding, func(d *draft) bool { return !d.Declared[name] }); i >= 0 {
					avoid[yielding[i]] = append(avoid[yielding[i]], name)
				}
			}
			claimed.names[name] = append(claimed.names[name], d)
		}
	}
	for d, names := range avoid {
		d.Declared = maps.Clone(d.Declared) // which the bags of one build share
		for _, name := range names {
			d.Declared[name] = true
		}
		told = append(told, d)
	}
	return told
}

// claims records which bags of a run have each name and each pair of files.
type claims struct {
	names map[string][]*draft
	files map[spec.Stem]*draft

	overlaps map[[2]*draft]bool // bags that share one name share many
}

func newClaims() claims {
	return claims{map[string][]*draft{}, map[spec.Stem]*draft{}, map[[2]*draft]bool{}}
}

// holder is a bag that has the name, and is ever built together with d.
func (c claims) holder(name string, d *draft) *draft {
	for _, other := range c.names[name] {
		pair := [2]*draft{other, d}
		if _, known := c.overlaps[pair]; !known {
			c.overlaps[pair] = other != d && load.Overlap(other.Spec.Build, d.Spec.Build)
		}
		if c.overlaps[pair] {
			return other
		}
	}
	return nil
}

// add claims a bag's files and names, or returns the first clash.
func (c claims) add(d *draft) error {
	if owner := c.files[d.Stem]; owner != nil {
		return fmt.Errorf("%s and the bag at %s would both be written to %s; rename one, or give them build constraints that exclude each other",
			d.Spec.Name, owner.Spec.Pos(spec.Name), d.Stem.Source())
	}
	for _, name := range d.names {
		owner := d.Taken[name]
		if other := c.holder(name, d); owner == "" && other != nil {
			owner = other.Spec.Pos(spec.Name).String()
		}
		if owner != "" {
			return fmt.Errorf("the bag would declare %s, which is taken at %s; rename one of the two", name, owner)
		}
	}
	c.files[d.Stem] = d
	for _, name := range d.names {
		c.names[name] = append(c.names[name], d)
	}
	return nil
}
