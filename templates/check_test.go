package templates

import (
	"go/types"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/dave/jennifer/jen"
)

func soundBag() Bag {
	return Bag{
		Name: "Bag", Package: "p", Element: Element{Type: types.Typ[types.Int], Code: jen.Int(), Text: "int"},
		Capacity: 8, Producers: 1, Consumers: 2, Primitive: CAS, CacheLine: 64,
	}
}

func TestRenderSaysWhatIsWrong(t *testing.T) {
	for want, spoil := range map[string]func(*Bag){
		"the Name is empty":                     func(b *Bag) { *b = Bag{} },
		"so it cannot grow":                     func(b *Bag) { b.Kind, b.Grow = KindPool, true },
		"the wait-free algorithm holds one":     func(b *Bag) { b.Algorithm = WaitFree },
		"needs compare-and-swap":                func(b *Bag) { b.Consumers, b.Primitive = Any, FetchAdd },
		"capacity: 0 is out of range":           func(b *Bag) { b.Capacity = 0 },
		"block: 3 is not a power of two":        func(b *Bag) { b.Block = 3 },
		"Element.Type is nil":                   func(b *Bag) { b.Element.Type = nil },
		"which has no size":                     func(b *Bag) { b.Element.Type = types.Typ[types.UntypedInt] },
		"too large to compile":                  func(b *Bag) { b.Element = arrayOf(types.Int64, 1<<58) },
		"is not one line of text":               func(b *Bag) { b.Origin = "bag.yaml\nfunc init() {}" },
		"hides Go's make":                       func(b *Bag) { b.Declared = map[string]bool{"make": true} },
		"but the Capacity is not a number":      func(b *Bag) { b.Capacity, b.Constant = Runtime, &Constant{Code: jen.Id("n")} },
		`"Pop", of Calls, is none of Insert,`:   func(b *Bag) { b.Calls = []string{"Insert", "Pop"} },
		"there are both AllCalls and the Calls": func(b *Bag) { b.Calls, b.AllCalls = []string{"Insert", "Take"}, true },
		"methods: no call takes an item out":    func(b *Bag) { b.Calls = []string{"Insert"} },
		"the type parameter T has no Constrain": func(b *Bag) { b.Generic = &Generic{Parameters: []TypeParameter{{Name: "T"}}} },
	} {
		bag := soundBag()
		spoil(&bag)
		if out, err := Render(bag); err == nil || !strings.Contains(err.Error(), want) || out.Source != nil {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// Released programs could leave these fields set, so they must not become errors.
func TestRenderIgnoresFieldsThatMeanNothingToABag(t *testing.T) {
	pool, figure5 := soundBag(), soundBag()
	pool.Kind, pool.Algorithm, pool.Producers, pool.Consumers, pool.Block = KindPool, EllenSela, 0, Any, 3
	figure5.Algorithm, figure5.Block, figure5.CacheLine = EllenSela, 4, 100
	for want, bag := range map[string]Bag{"free list": pool, "Figure 5": figure5} {
		if got := mustCompile(t, bag, "").Algorithm; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

// A chooser mostly picks a sound value, so that many bags have at most one fault.
type chooser struct{ *rand.Rand }

func pick[T any](c chooser, sound []T, odd ...T) T {
	if len(odd) > 0 && c.IntN(16) == 0 {
		return odd[c.IntN(len(odd))]
	}
	return sound[c.IntN(len(sound))]
}

func (c chooser) calls() []string {
	calls := []string{pick(c, []string{"Insert", "InsertWait", "InsertMany"}), pick(c, []string{"Take", "TakeWait", "TakeMany", "All"})}
	for range c.IntN(3) {
		calls = append(calls, pick(c, []string{"Ready", "Room", "Close", "Len"}, "InsertEvict", "Closed", "Put"))
	}
	return calls
}

func (c chooser) bag() Bag {
	text := Element{Type: types.Typ[types.String], Code: jen.String(), Text: "string"}
	empty := Element{Type: types.NewStruct(nil, nil), Code: jen.Struct(), Text: "struct{}"}
	invalid := Element{Type: types.Typ[types.Invalid]}
	generic := func(p TypeParameter) *Generic {
		return &Generic{Parameters: []TypeParameter{p}, TestElement: text.Type}
	}
	handles, oddCounts := []int{1, 1, 1, 2, 3, 70, Any}, []int{0, -3, math.MaxInt, math.MinInt}
	return Bag{
		Name:         pick(c, []string{"Bag", "b", "ärger"}, "", "_", "int", "init", "func", "a b"),
		Package:      pick(c, []string{"p"}, "", "p q"),
		Origin:       pick(c, []string{"", "bag.yaml"}, "a\nb"),
		Header:       pick(c, [][]string{nil, {"MIT", ""}}, []string{"a\nb"}),
		NoTests:      pick(c, []bool{false}, true),
		Kind:         pick(c, []Kind{"", KindBag, KindBag, KindPool}, "heap"),
		Element:      pick(c, []Element{soundBag().Element, text}, Element{}, empty, invalid, arrayOf(types.Int64, 1<<60)),
		Algorithm:    pick(c, []Algorithm{"", Auto, Auto, EllenSela, EllenSela, WaitFree}, "best"),
		Capacity:     pick(c, []int{1, 1, 1, 2, 5, 64, 1000, MaxCapacity, Unbounded, Runtime}, oddCounts...),
		PerProducer:  pick(c, []bool{false, false, false, true}),
		Producers:    pick(c, handles, oddCounts...),
		Consumers:    pick(c, handles, oddCounts...),
		Primitive:    pick(c, []Primitive{CAS, CAS, TestAndSet, FetchAdd}, "", "lock"),
		Block:        pick(c, []int{0, 0, 1, 4, 1 << 16}, 3, -2, 1<<30),
		CacheLine:    pick(c, []int{0, 8, 100, 128}, oddCounts...),
		NoSpin:       pick(c, []bool{false, true}),
		Compact:      pick(c, []bool{false, true}),
		Spin:         pick(c, []bool{false, false, true}),
		Grow:         pick(c, []bool{false, false, false, false, true}),
		Unordered:    pick(c, []bool{false, true}),
		Calls:        pick(c, [][]string{nil, nil, c.calls()}, []string{"Pop"}, []string{"Len"}),
		AllCalls:     pick(c, []bool{false}, true),
		Shrunk:       pick(c, []bool{false}, true),
		RealCapacity: pick(c, []int{0}, 1, 3, 1024, Runtime, Unbounded, -7, math.MaxInt),
		Declared:     pick(c, []map[string]bool{nil, {"len": true, "close": true}}, map[string]bool{"nil": true}),
		Constant:     pick(c, []*Constant{nil}, &Constant{}),
		Generic: pick(c, []*Generic{nil, nil, generic(TypeParameter{"T", jen.Any(), jen.Int()})},
			&Generic{}, generic(TypeParameter{}), generic(TypeParameter{"T", jen.Any(), nil}),
			generic(TypeParameter{"Bag", jen.Any(), jen.Int()})),
	}
}

func TestAnyBagGivesAnErrorOrCodeThatCompiles(t *testing.T) {
	t.Parallel()
	c := chooser{rand.New(rand.NewPCG(1, 9))}
	rendered := map[string]int{}
	for i := range 500 {
		bag := c.bag()
		if i%100 == 0 { // shards need too many keys at once to come up by chance
			bag.Kind, bag.Algorithm, bag.Primitive, bag.Capacity, bag.Producers, bag.Consumers = KindBag, Auto, CAS, 1000, Any, Any
			bag.Unordered, bag.PerProducer, bag.Compact, bag.Grow = true, false, false, false
		}
		// These have no error to return, and must not panic.
		size, layout := SizeOf(bag), LayoutOf(bag, bag.Element.Type, types.SizesFor("gc", "amd64"))
		out, err := Render(bag)
		if err != nil {
			continue
		}
		if err := typeCheck(out, ""); err != nil {
			t.Errorf("%+v\n%v", bag, err)
		}
		if size != layout.Size || size <= 0 || TraitsOf(bag).Guarantees != out.Guarantees {
			t.Errorf("%+v\nhas %d bytes, and a layout of %d", bag, size, layout.Size)
		}
		rendered[out.Algorithm]++
	}
	if len(rendered) != len(bagEmitters)+len(poolEmitters) {
		t.Errorf("some algorithm never came up: %v", rendered)
	}
}
