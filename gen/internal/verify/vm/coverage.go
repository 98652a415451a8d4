package vm

import (
	"cmp"
	"fmt"
	"go/token"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/ssa/ssautil"
)

// A Branch is a basic block of the checked code.
type Branch struct {
	// Key is the function, the line's code without its numbers, and which such branch of the function
	// this is. So it is the same in files that differ in their sizes, or in other lines.
	Key      string
	Function string
	Line     int
	Text     string // of the line

	block *ssa.BasicBlock
}

// Branches lists the branches of a file in order, but for those that panic. The others complete its package.
func Branches(file File, others ...File) ([]Branch, error) {
	p, err := load(append([]File{file}, others...))
	if err != nil {
		return nil, err
	}
	return p.branches(file), nil
}

// Ran returns the keys of the branches of a file that the machine has entered.
func (m *Machine) Ran(file File) map[string]bool {
	entered, keys := map[*ssa.BasicBlock]bool{}, map[string]bool{}
	for _, site := range m.sites {
		if site.ran {
			entered[site.source.Block()] = true
		}
	}
	for _, branch := range m.branches(file) {
		if entered[branch.block] {
			keys[branch.Key] = true
		}
	}
	return keys
}

var number = regexp.MustCompile(`\b\d+\b`)

func (p *program) branches(file File) (branches []Branch) {
	for f := range ssautil.AllFunctions(p.pkg.Prog) {
		if f.Synthetic != "" || p.fset.PositionFor(f.Pos(), false).Filename != file.Name {
			continue
		}
		for _, block := range f.Blocks {
			if _, panics := block.Instrs[len(block.Instrs)-1].(*ssa.Panic); !panics && startOf(block).IsValid() {
				branches = append(branches, Branch{Function: withoutPunctuation.Replace(f.RelString(p.pkg.Pkg)), block: block})
			}
		}
	}
	slices.SortFunc(branches, func(a, b Branch) int {
		return cmp.Or(cmp.Compare(startOf(a.block), startOf(b.block)), cmp.Compare(a.block.Index, b.block.Index))
	})
	lines, seen := strings.Split(string(file.Text), "\n"), map[string]int{}
	for i := range branches {
		b := &branches[i]
		b.Line = p.fset.PositionFor(startOf(b.block), false).Line
		code, _, _ := strings.Cut(lines[b.Line-1], " //")
		b.Text = strings.Join(strings.Fields(code), " ")
		b.Key = b.Function + ": " + number.ReplaceAllString(b.Text, "N")
		if seen[b.Key]++; seen[b.Key] > 1 {
			b.Key += fmt.Sprintf(" #%d", seen[b.Key])
		}
	}
	return branches
}

var withoutPunctuation = strings.NewReplacer("(", "", ")", "", "*", "")

// startOf is where a block's code begins. One that only sets a local has no position of its own, and takes
// that of the test that leads to it.
func startOf(block *ssa.BasicBlock) token.Pos {
	for _, in := range block.Instrs {
		if _, isPhi := in.(*ssa.Phi); !isPhi && in.Pos().IsValid() {
			return in.Pos()
		}
	}
	if len(block.Preds) == 1 {
		before := block.Preds[0].Instrs
		if test, ok := before[len(before)-1].(*ssa.If); ok {
			return test.Cond.Pos()
		}
	}
	return token.NoPos
}
