package verify

import (
	"fmt"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/baggen-go/baggen/gen/internal/verify/vm"
	"github.com/baggen-go/baggen/templates"
)

// A subject is the code under test.
type subject struct {
	file        vm.File
	pkg, name   string
	constructor string        // empty if the zero value is ready
	handles     map[role]bool // the sides that have them
	element     string        // the name of the element's type
	elementDecl jen.Code      // nil for int
	shape       string        // its numbers, in words
	total       int           // what Cap returns
	model       model

	// fitsOneScenario is for a user's file, whose arrays may have no room for more calls than were asked for.
	fitsOneScenario bool
}

func newSubject(bag templates.Bag, g templates.Guarantees, file vm.File) subject {
	shape := []string{fmt.Sprint("capacity ", bag.Capacity)}
	if bag.Capacity == templates.Unbounded {
		shape[0] = "unbounded"
	}
	if bag.PerProducer {
		shape[0] += " each"
	}
	if bag.Block != 0 {
		shape = append(shape, fmt.Sprint("block ", bag.Block))
	}
	if bag.NoSpin {
		shape = append(shape, "no spin")
	}
	s := subject{
		file: file, pkg: bag.Package, name: bag.Name, element: "int",
		handles: map[role]bool{producer: bag.Producers != templates.Any, consumer: bag.Consumers != templates.Any},
		total:   bag.TotalCapacity(),
		shape:   strings.Join(shape, ", "),
		model: model{
			capacity: bag.Capacity, perProducer: bag.PerProducer, pool: bag.Kind == templates.KindPool,
			oldestFirst: g.OldestFirst, oneOrder: g.OneOrder, anyProducer: bag.Producers == templates.Any,
			countsItems: countsItems(bag),
		},
	}
	if bag.RealCapacity == templates.Runtime {
		s.constructor = constructorOf(bag.Name)
	}
	return s
}

func constructorOf(name string) string {
	if token.IsExported(name) {
		return "New" + name
	}
	first, size := utf8.DecodeRuneInString(name)
	return "new" + string(unicode.ToUpper(first)) + name[size:]
}

// calls lists what a file must offer.
func (s subject) calls() string {
	var calls []string
	if s.constructor != "" {
		calls = append(calls, s.constructor)
	}
	if s.model.pool {
		return strings.Join(append(calls, "Get and Put over int"), ", ")
	}
	if s.handles[producer] {
		calls = append(calls, "Producer")
	}
	if s.handles[consumer] {
		calls = append(calls, "Consumer")
	}
	calls = append(calls, "Insert and Take over int")
	if s.handles[producer] || s.handles[consumer] {
		calls = append(calls, "and the spec's handles")
	}
	return strings.Join(calls, ", ")
}

// given is a file that a user wrote.
func given(bag templates.Bag, g templates.Guarantees, file vm.File) (subject, error) {
	clause, err := parser.ParseFile(token.NewFileSet(), file.Name, file.Text, parser.PackageClauseOnly)
	if err != nil {
		return subject{}, err
	}
	bag.Package = clause.Name.Name
	return newSubject(bag, g, file), nil
}

// generated is what the templates emit for a bag, with a stand-in for its element.
func generated(bag templates.Bag, fileName string) (subject, error) {
	declaration := standIn(&bag.Element)
	bag.Shrunk, bag.Declared, bag.Methods, bag.Build, bag.Constant, bag.Generic = true, nil, nil, nil, nil, nil
	output, err := templates.Render(asSpecified(bag))
	s := newSubject(bag, output.Guarantees, vm.File{Name: fileName, Text: output.Source})
	s.element, s.elementDecl = bag.Element.Text, declaration
	return s, err
}

// standIn replaces an element with one that is a single word to the interpreter. It keeps what the
// templates look at: about the same size, and a pointer if the real one holds any.
func standIn(element *templates.Element) (declaration jen.Code) {
	const name = "baggenElement"
	sizes, kind := types.SizesFor("gc", "amd64"), types.Typ[types.Int]
	if element.HoldsPointers() {
		kind = types.Typ[types.String]
	}
	padding := max(sizes.Sizeof(element.Type)-sizes.Sizeof(kind), 0)
	fields := []*types.Var{
		types.NewField(token.NoPos, nil, "_", types.NewArray(types.Typ[types.Byte], padding), false),
		types.NewField(token.NoPos, nil, "id", kind, false),
	}
	*element = templates.Element{Type: types.NewStruct(fields, nil), Code: jen.Id(name), Text: name}
	return jen.Type().Id(name).Struct(jen.Id("_").Index(jen.Lit(int(padding))).Byte(), jen.Id("id").Id(kind.Name()))
}

func (s subject) branches() ([]vm.Branch, error) {
	file := jen.NewFile(s.pkg)
	if s.elementDecl != nil {
		file.Add(s.elementDecl)
	}
	return vm.Branches(s.file, vm.File{Name: driverFile, Text: []byte(file.GoString())})
}
