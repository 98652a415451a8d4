package passes

import (
	"go/ast"
	"maps"
	"slices"
	"strings"
)

// A Generic describes a bag that has type parameters.
//
// Emitters write it as if it had none. Inside functions they call the element by its Alias, and in place of
// declaring that, which Go 1.21 could not do, the file has "func _[PARAMETERS](ELEMENT) {}".
type Generic struct {
	Bag, Alias string
	Parameters []string
	Arguments  []string // the test file's aliases for its type arguments

	needy map[string]bool // the types and functions that take the parameters
}

// Source gives the parameters to each declaration that needs them, and passes them on at each use.
func (g *Generic) Source(source []byte) ([]byte, error) {
	source, err := revise(source, func(d *draft) {
		reserved := map[string]bool{g.Bag: true}
		for _, ident := range references(d.carrier().Type) {
			reserved[ident.Name] = true
		}
		d.renameAllLocals(reserved)
	})
	if err != nil {
		return nil, err
	}
	return revise(source, func(d *draft) {
		carrier := d.carrier()
		list, element := carrier.Type.TypeParams, carrier.Type.Params.List[0].Type
		// The comma keeps [P *T] from reading as an array's length.
		parameters := "[" + d.between(list.Opening+1, list.List[len(list.List)-1].End()) + ",]"
		d.replace(carrier, "")
		g.findNeedy(d)
		for _, decl := range d.Decls {
			for _, ident := range references(decl) {
				switch {
				case decl == carrier:
				case ident.Name == g.Alias:
					d.replace(ident, d.between(element.Pos(), element.End()))
				case g.needy[ident.Name] && ident == nameOf(decl):
					d.follow(ident, parameters)
				default:
					g.instantiate(d, ident, g.Parameters)
				}
			}
		}
	})
}

// Test passes the test's arguments at each use of what Source made generic, and in the element's alias.
func (g *Generic) Test(test []byte) ([]byte, error) {
	test, err := revise(test, func(d *draft) { d.renameAllLocals(map[string]bool{g.Bag: true}) })
	if err != nil {
		return nil, err
	}
	return revise(test, func(d *draft) {
		for _, decl := range d.Decls {
			isAlias := nameOf(decl) != nil && nameOf(decl).Name == g.Alias
			for _, ident := range references(decl) {
				if at := slices.Index(g.Parameters, ident.Name); isAlias && at >= 0 {
					d.replace(ident, g.Arguments[at])
				} else {
					g.instantiate(d, ident, g.Arguments)
				}
			}
		}
	})
}

// instantiate leaves alone what the element has instantiated itself.
func (g *Generic) instantiate(d *draft, ident *ast.Ident, arguments []string) {
	if g.needy[ident.Name] && d.between(ident.End(), ident.End()+1) != "[" {
		d.follow(ident, "["+strings.Join(arguments, ", ")+"]")
	}
}

func (g *Generic) findNeedy(d *draft) {
	g.needy = map[string]bool{g.Bag: true}
	isGeneric := func(ident *ast.Ident) bool {
		return g.needy[ident.Name] || ident.Name == g.Alias || slices.Contains(g.Parameters, ident.Name)
	}
	for known := map[string]bool(nil); !maps.Equal(known, g.needy); {
		known = maps.Clone(g.needy)
		for _, decl := range d.Decls {
			if name := nameOf(decl); name != nil && slices.ContainsFunc(references(decl), isGeneric) {
				g.needy[name.Name] = true
			}
		}
	}
}

// nameOf is that of a type or a plain function, unless it has type parameters of its own.
func nameOf(decl ast.Decl) *ast.Ident {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if decl.Recv == nil && decl.Type.TypeParams == nil {
			return decl.Name
		}
	case *ast.GenDecl:
		if spec, ok := decl.Specs[0].(*ast.TypeSpec); ok {
			return spec.Name
		}
	}
	return nil
}

func (d *draft) carrier() *ast.FuncDecl {
	for _, decl := range d.Decls {
		if function, ok := decl.(*ast.FuncDecl); ok && function.Name.Name == "_" {
			return function
		}
	}
	panic("passes: the file does not spell its type parameters")
}

func (d *draft) renameAllLocals(reserved map[string]bool) {
	for _, decl := range d.Decls {
		if function, ok := decl.(*ast.FuncDecl); ok && function.Type.TypeParams == nil {
			d.renameLocals(function, reserved)
		}
	}
}
