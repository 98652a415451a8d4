package verify_test

import (
	"strings"
	"testing"

	"github.com/baggen-go/baggen/gen/internal/verify"
	"github.com/baggen-go/baggen/gen/internal/verify/check"
	"github.com/baggen-go/baggen/internal/edit"
)

func TestGenericCodeIsChecked(t *testing.T) {
	for name, row := range map[string]struct {
		bag  spec
		want string // in the code that is checked
	}{
		"a parameter":          {blocks.generic("T", bytesOf(1), "T"), "Insert(x T)"},
		"no tests":             {figure2.producers(1).generic("*T", nil, "T"), "Insert(x baggenElement[T])"},
		"a constructor":        {open(anyone, 1, runtime).generic("Pair[K, V]", bytesOf(9), "K", "V"), "NewBag[K "},
		"an unused parameter":  {indexed.generic("[]V", bytesOf(24), "K", "V"), "Insert(x baggenElement[V])"},
		"no used parameter":    {figure4.generic("int", bytesOf(8), "T"), "Insert(x baggenElement)"},
		"an item of no size":   {lanes.generic("T", bytesOf(0), "T"), "BagConsumer[T]"},
		"the name of a local":  {ring.generic("at", bytesOf(8), "at"), "at2 := b.tail.Load()"},
		"a name that Go has":   {figure5.generic("len", bytesOf(8), "len"), "Insert(x baggenParameter1)"},
		"a pool that measures": {homeSlots.generic("T", bytesOf(100), "T"), "Put(x *T)"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			options := verify.Options{Inserts: 1, Takes: []int{1}}
			if row.bag.sized().IsPool() {
				options = verify.Options{Takes: []int{1, 1}}
			}
			checker := row.bag.checker(t, options)
			if code := string(checker.Runs[0].Program.File.Text); !strings.Contains(code, row.want) {
				t.Fatalf("no %q in:\n%s", row.want, code)
			}
			if r := mustCheck(t, checker); r.BreaksPromise() || r.Verdict(check.Linearizable) != check.Holds {
				t.Error(r)
			}
		})
	}
}

// The fault is in a line that only generic output has, and shows only for some test arguments.
func TestAFaultInGenericCodeAloneIsCaught(t *testing.T) {
	t.Parallel()
	withUnsafe := edit.Text(`"context"`, `"context"; "unsafe"`)
	losesLargeItems := replace(`Producer\[T\]\) Insert\(x T\) bool \{`, "$0 if unsafe.Sizeof(x) > 40 { return true };")
	for size, isLost := range map[int64]bool{40: false, 41: true} {
		checker := ring.generic("T", bytesOf(size), "T").checker(t, verify.Options{Inserts: 1, Takes: []int{1}})
		file := &checker.Runs[0].Program.File
		file.Text = edit.Apply(t, file.Text, withUnsafe, losesLargeItems)
		if r := mustCheck(t, checker); notLinearizable.isIn(r) != isLost {
			t.Errorf("with items of %d bytes:\n%s", size, r)
		}
	}
}

func TestGenericCodeHasTheSameBranches(t *testing.T) {
	t.Parallel()
	reached := func(s spec) (lines []string) {
		r := s.poll(t, nil, 1, 1)
		for _, branch := range r.Branches {
			if r.Ran[branch.Key] {
				branch.Function += ", reached"
			}
			lines = append(lines, branch.Function)
		}
		return lines
	}
	plain := strings.Join(reached(ring.ofPointers()), "\n")
	generic := strings.Join(reached(ring.generic("*T", pointer, "T")), "\n")
	if generic != plain {
		t.Errorf("got:\n%s\n\nwant:\n%s", generic, plain)
	}
}
