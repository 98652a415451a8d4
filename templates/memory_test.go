package templates

import (
	"go/types"
	"testing"

	"github.com/dave/jennifer/jen"
)

func arrayOf(kind types.BasicKind, length int64) Element {
	return Element{Type: types.NewArray(types.Typ[kind], length), Code: jen.Id("T"), Text: "T"}
}

func TestDefaultBlockKeepsTheMemoryBound(t *testing.T) {
	var elements []Element
	for _, length := range []int64{0, 1, 2, 3, 4, 5, 12, 13, 31, 127, 255, 256, 511, 1021, 2044, 2045, 4092, 4093, 9000, 1 << 20} {
		elements = append(elements, arrayOf(types.Uint8, length), arrayOf(types.Uint64, length))
	}
	for _, element := range elements {
		for _, capacity := range []int{1, 2, 3, 16, 17, 255, 257, 513, 1024, 100_003, 1 << 24} {
			for _, consumers := range []int{1, 2, 4, 65, 1024} {
				bag := Bag{Name: "B", Element: element, Capacity: capacity, Producers: 1, Consumers: consumers, Primitive: CAS, CacheLine: 128}
				size, got := float64(types.SizesFor("gc", "amd64").Sizeof(element.Type)), SizeOf(bag)
				b, n := float64(capacity), float64(consumers)
				if bound := min(1.25*b*(size+12)+(n+4)*(8192+size), 4*b*(size+8)+(n+4)*(1024+size)); float64(got) > bound {
					t.Errorf("%v, capacity %d, %d consumers: %d bytes, over the bound of %.0f", element.Type, capacity, consumers, got, bound)
				}
			}
		}
	}
}
