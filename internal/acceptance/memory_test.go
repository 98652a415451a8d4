package acceptance

import (
	"fmt"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/internal/sandbox"
)

// An open ring of b items takes at most 1.5 KiB + (b + 1)·(size + 8) bytes, with the size rounded up to 8,
// and 256 bytes for each handle. The seat holds the one more.
func TestAnOpenRingKeepsItsMemoryBound(t *testing.T) {
	t.Parallel()
	var specs []string
	var checks strings.Builder
	for _, ring := range []struct {
		element, producers, consumers string
		handles                       int
	}{
		{"int", "any", "any", 0},
		{"struct{}", "any", "any", 0},
		{"[3]byte", "any", "1", 1},
		{"[9]string", "40", "any", 40},
		{"*int", "any", "40", 40},
	} {
		declare := func(capacity string) string {
			name := fmt.Sprint("Bag", len(specs))
			specs = append(specs, fmt.Sprintf("name: %s\nelement: %q\nproducers: %s\nconsumers: %s\ncapacity: %s\n", name, ring.element, ring.producers, ring.consumers, capacity))
			return name
		}
		constructed := declare("runtime")
		for _, capacity := range []int{1, 1025} { // just past a power of two, where rounding up would show
			fmt.Fprintf(&checks, "check[%s](t, new(%s), %d)\n", ring.element, declare(fmt.Sprint(capacity)), ring.handles)
			fmt.Fprintf(&checks, "check[%s](t, New%s(%d), %d)\n", ring.element, constructed, capacity, ring.handles)
		}
	}
	module := sandbox.New(t)
	module.Generate(specs...)
	module.Remove("*_gen_test.go")
	module.Write("bound_test.go", `package sandbox
		import ("reflect"; "testing")
		func inSlices(v reflect.Value) (bytes int) {
			switch v.Kind() {
			case reflect.Slice:
				return v.Cap() * int(v.Type().Elem().Size())
			case reflect.Struct:
				for i := 0; i < v.NumField(); i++ {
					bytes += inSlices(v.Field(i))
				}
			}
			return bytes
		}
		func check[Item any](t *testing.T, bag interface{ Cap() int }, handles int) {
			v, size := reflect.ValueOf(bag).Elem(), int(reflect.TypeOf(new(Item)).Elem().Size())
			got := int(v.Type().Size()) + inSlices(v)
			least, most := bag.Cap()*size, 1536+(bag.Cap()+1)*((size+7)&^7+8)+256*handles
			if got < least || got > most {
				t.Errorf("%T of %d takes %d bytes, want %d to %d", bag, bag.Cap(), got, least, most)
			}
		}
		func TestBound(t *testing.T) {`+checks.String()+"}")
	module.MustGo("test")
}
