package acceptance

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"testing"

	"github.com/baggen-go/baggen/internal/exhaustive"
	"github.com/baggen-go/baggen/internal/sandbox"
)

// TinyGo allocates for a closure, and for a variable whose address is taken. An interrupt handler may not allocate.
func TestCompactCodeThatNeverWaitsNeedsNoHeap(t *testing.T) {
	t.Parallel()
	var specs []string
	for _, s := range everyShape {
		fewest, most := []string{"Insert", "Take"}, []string{"Insert", "InsertMany", "Take", "TakeMany", "Close", "Len"}
		if s.isPool() {
			fewest, most = []string{"Get", "Put"}, []string{"Get", "Put", "Len"}
		}
		lists := [][]string{fewest, most}
		if s.canEvict() {
			lists = [][]string{fewest, append(most, "InsertEvict"), {"InsertEvict", "Take", "Close"}}
		}
		for _, element := range exhaustive.Rows([]string{"element: string"}, "element: int", "element: T\ntype_parameters: T any") {
			for _, calls := range lists {
				specs = append(specs, s.spec(fmt.Sprint("Bag", len(specs)), element, "compact: true\ntests: false", methodsKey(calls...)))
			}
		}
	}
	module := sandbox.New(t)
	module.Generate(specs...)
	pkg := typeCheck(t, module)
	for i, spec := range specs {
		file := pkg.fileOf(t, i)
		found := pkg.heapUsers(file)
		for _, path := range importsOf(file) {
			if !slices.Contains([]string{"sync/atomic", "errors", "unsafe", "runtime"}, path) {
				found = append(found, "import "+path)
			}
		}
		if len(found) > 0 {
			t.Errorf("found %q, for\n%s", found, spec)
		}
	}
}

func TestWhatNeedsAHeapIsFound(t *testing.T) {
	t.Parallel()
	module := sandbox.New(t)
	module.Write("bag0_gen.go", `package sandbox
		type pair struct{ items [2]int }
		func (*pair) touch() {}
		func heavy(a pair, _ chan int) (b pair) { var c pair; _, _ = &a.items[0], b.items[:]; c.touch(); go func() {}(); return }
		func light(p *pair, s []pair) { _, _, _ = &p.items[0], p.items[:], &s[0]; p.touch(); s[1:][0].touch() }`)
	pkg := typeCheck(t, module)
	want := []string{"a channel", "the address of a.items[0]", "the address of b.items", "the address of c", "a go statement", "a closure"}
	if got := pkg.heapUsers(pkg.fileOf(t, 0)); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func (c checked) heapUsers(file *ast.File) (found []string) {
	addressOf := func(place ast.Expr) {
		if c.isInLocal(place) {
			found = append(found, "the address of "+types.ExprString(place))
		}
	}
	for node := range ast.Preorder(file) {
		switch node := node.(type) {
		case *ast.FuncLit:
			found = append(found, "a closure")
		case *ast.ChanType:
			found = append(found, "a channel")
		case *ast.GoStmt:
			found = append(found, "a go statement")
		case *ast.UnaryExpr:
			if node.Op == token.AND {
				addressOf(node.X)
			}
		case *ast.SliceExpr:
			if is[*types.Array](c.TypesInfo.TypeOf(node.X)) {
				addressOf(node.X)
			}
		case *ast.SelectorExpr:
			if method := c.TypesInfo.Selections[node]; method != nil && method.Kind() == types.MethodVal && !method.Indirect() {
				if receiver := method.Obj().(*types.Func).Signature().Recv(); is[*types.Pointer](receiver.Type()) && !is[*types.Pointer](method.Recv()) {
					addressOf(node.X)
				}
			}
		}
	}
	return found
}

// isInLocal reports whether a place is a local, a parameter or a result, or a part of one.
func (c checked) isInLocal(place ast.Expr) bool {
	switch place := ast.Unparen(place).(type) {
	case *ast.Ident:
		variable, isVariable := c.TypesInfo.Uses[place].(*types.Var)
		return isVariable && variable.Parent() != c.Types.Scope()
	case *ast.SelectorExpr:
		field := c.TypesInfo.Selections[place]
		return field != nil && !field.Indirect() && c.isInLocal(place.X)
	case *ast.IndexExpr:
		return is[*types.Array](c.TypesInfo.TypeOf(place.X)) && c.isInLocal(place.X)
	}
	return false
}

func is[Kind types.Type](t types.Type) bool {
	_, ok := t.Underlying().(Kind)
	return ok
}
