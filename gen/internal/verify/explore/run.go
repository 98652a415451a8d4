// Package explore plays a scenario on a program under every schedule, and returns the graph of its states.
// It judges nothing.
//
// The driver is the Go that makes a scenario's calls. A new call is a case in driver_calls.go.
package explore

import (
	"fmt"
	"go/token"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
	"github.com/baggen-go/baggen/internal/plan"
)

// A Program is the code under test.
type Program struct {
	File          vm.File
	Package, Name string
	// Bag is what the code claims to be. A run-time capacity is the number that its constructor is given.
	Bag            plan.Bag
	HasConstructor bool
	// UserWritten is for a -source file, whose arrays may have no room for more calls than were asked for.
	UserWritten bool

	Item          jen.Code   // the type of an item
	TypeArguments []jen.Code // of a generic bag
	Declarations  []jen.Code // of the types in those two
}

// A Run is one scenario on one program.
type Run struct {
	Program  Program
	Scenario *Scenario
}

// Explore ends the scenario with a drain, and tries every schedule.
func (r Run) Explore(budget Budget) (*Graph, error) {
	r.Scenario = r.Scenario.drained(r.Program)
	driver, err := driver{r.Scenario, r.Program}.file()
	if err != nil {
		return nil, err
	}
	machine, start, err := vm.New(r.Program.File, driver)
	if err != nil && strings.HasPrefix(err.Error(), driverFile) {
		_, cause, _ := strings.Cut(err.Error(), ": ")
		p := r.Program
		offer := p.Name + " with " + p.requiredCalls()
		return nil, fmt.Errorf("%s:1:1: the file must offer %s; %s", p.File.Name, offer, cause)
	}
	if err != nil {
		return nil, err
	}
	return explorer{r, machine, start, budget}.explore()
}

// Model says what a correct bag may answer in this run, if it keeps to an order.
func (r Run) Model(order plan.Order) model.Model {
	s := r.Scenario
	return model.Model{
		Spec: r.Program.Bag.Spec, Order: order,
		Owners: s.owners, Producers: s.Count(Producer), Stock: s.Stock, AllOut: s.AllOut,
	}
}

// Branches lists those of the program's file.
func (p Program) Branches() ([]vm.Branch, error) {
	return vm.Branches(p.File, vm.File{Name: driverFile, Text: []byte(p.declare().GoString())})
}

// declare begins a file that completes the program's package.
func (p Program) declare() *jen.File {
	file := jen.NewFile(p.Package)
	for _, declaration := range p.Declarations {
		file.Add(declaration)
	}
	return file
}

func (p Program) hasHandles(side Role) bool {
	return side == Producer && p.Bag.Producers != plan.Any || side == Consumer && p.Bag.Consumers != plan.Any
}

func (p Program) constructor() string {
	if token.IsExported(p.Name) {
		return "New" + p.Name
	}
	first, size := utf8.DecodeRuneInString(p.Name)
	return "new" + string(unicode.ToUpper(first)) + p.Name[size:]
}

// requiredCalls lists what a user's file must offer.
func (p Program) requiredCalls() string {
	var calls []string
	if p.HasConstructor {
		calls = append(calls, p.constructor())
	}
	if p.Bag.IsPool() {
		return strings.Join(append(calls, "Get and Put over int"), ", ")
	}
	for _, side := range sides {
		if p.hasHandles(side) {
			calls = append(calls, claimOf[side])
		}
	}
	calls = append(calls, "Insert and Take over int")
	if p.hasHandles(Producer) || p.hasHandles(Consumer) {
		calls = append(calls, "and the spec's handles")
	}
	return strings.Join(calls, ", ")
}
