package acceptance

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/internal/sandbox"
)

// A listing is the amd64 assembly of a package, by function: "Bag.Cap", "BagProducer.Insert".
type listing map[string]string

var (
	callTarget = regexp.MustCompile(`CALL\t(\S+)\(SB\)`)
	shortName  = strings.NewReplacer("sandbox.", "", "(*", "", ")", "")
)

func disassemble(module *sandbox.Module) listing { return disassembleWith(module, "-gcflags=-S") }

// disassembleWith takes the flags of go build, which must pass -S to the compiler.
func disassembleWith(module *sandbox.Module, flags ...string) listing {
	module.Env = []string{"GOARCH=amd64", "GOOS=linux"}
	text := module.MustGo(append([]string{"build"}, flags...)...)
	functions := listing{}
	// A symbol's first line is flush left, and its others are indented.
	for text != "" {
		end := 0
		for line := range strings.Lines(text) {
			if end > 0 && line[0] != '\t' {
				break
			}
			end += len(line)
		}
		symbol := text[:end]
		text = text[end:]
		head, _, _ := strings.Cut(symbol, "\n")
		name, _, isFunction := strings.Cut(head, " STEXT")
		// A value method has a wrapper with a pointer receiver and the same short name.
		if short := shortName.Replace(name); isFunction && (functions[short] == "" || !strings.Contains(name, "(*")) {
			functions[short] = symbol
		}
	}
	return functions
}

// reach returns the assembly of a function and all that it calls in the package, and its calls
// to other packages.
func (l listing) reach(t *testing.T, root string) (assembly string, outside []string) {
	seen := map[string]bool{root: true}
	for queue := []string{root}; len(queue) > 0; queue = queue[1:] {
		body, found := l[queue[0]]
		if !found {
			t.Fatalf("no assembly for %s", queue[0])
		}
		assembly += body
		for _, call := range callTarget.FindAllStringSubmatch(body, -1) {
			switch name := shortName.Replace(call[1]); {
			case !strings.HasPrefix(call[1], "sandbox."):
				outside = append(outside, name)
			case !seen[name]:
				seen[name], queue = true, append(queue, name)
			}
		}
	}
	return assembly, outside
}

// runtimeSupport is what the compiler calls on its own, and what wakes a parked goroutine.
var runtimeSupport = regexp.MustCompile(`^runtime\.(morestack|gopanic|panic|gcWriteBarrier|wb|memclr|memmove|duff|typedmem|typedslicecopy|selectnbsend)|^sync/atomic\.(Swap|Store)Pointer|^sync\.Cond\.Signal$`)

func TestCompareAndSwapOnlyWhenAskedFor(t *testing.T) {
	for primitive, instruction := range map[string]string{"test-and-set": "XCHGL", "fetch-add": "XADDL", "cas": "CMPXCHGL"} {
		t.Run(primitive, func(t *testing.T) {
			module := sandbox.New(t)
			bags := []string{
				"element: int\ncapacity: 100",
				"element: string\ncapacity: 1",
				"element: string\ncapacity: 1\nalgorithm: wait-free",
				"element: string\ncapacity: 1\nalgorithm: ellen-sela",
				"element: string\ncapacity: 100\nalgorithm: ellen-sela",
				"element: string\ncapacity_per_producer: 100\nproducers: 3",
			}
			specs := []string{"name: Pool\nkind: pool\nelement: string\ncapacity: 100\nprimitive: " + primitive}
			specs = append(specs, "name: Ring\nelement: string\ncapacity: 100\nconsumers: 1\nprimitive: "+primitive)
			calls := []string{"Pool.Get", "Pool.Put", "Pool.Len", "RingProducer.Insert", "RingProducer.InsertMany", "RingConsumer.TakeMany"}
			for i, keys := range bags {
				specs = append(specs, fmt.Sprintf("name: Bag%d\nconsumers: 3\nprimitive: %s\n%s\n", i, primitive, keys))
				for _, method := range []string{".Producer", ".Consumer", ".Cap", ".Close", "Producer.Insert", "Producer.InsertMany", "Consumer.TakeMany", "Producer.Release", "Consumer.Take", "Consumer.Release"} {
					calls = append(calls, fmt.Sprintf("Bag%d%s", i, method))
				}
			}
			module.Generate(specs...)
			functions := disassemble(module)

			for _, name := range calls {
				assembly, outside := functions.reach(t, name)
				if primitive != "cas" && strings.Contains(assembly, "CMPXCHG") {
					t.Errorf("%s contains a compare-and-swap", name)
				}
				// A free list's head is 64 bits wide.
				claims := strings.HasSuffix(name, ".Take") || name == "Pool.Get" && primitive != "cas"
				if claims && !strings.Contains(assembly, "\t"+instruction+"\t") {
					t.Errorf("%s contains no %s", name, instruction)
				}
				for _, callee := range outside {
					if !runtimeSupport.MatchString(callee) {
						t.Errorf("%s calls %s", name, callee)
					}
				}
			}
		})
	}
}

var waking = regexp.MustCompile(`CALL\t\S*(\.wake|\.handOff|chan|selectnb|sync\.)\S*`)

func TestOnlyABagThatCanWaitLooksForSleepers(t *testing.T) {
	t.Parallel()
	var specs []string
	var calls [][]string // for each spec
	for _, s := range algorithmShapes {
		if s.isPool() {
			continue
		}
		for _, methods := range []string{methodsKey("Insert", "Take"), methodsKey("Insert", "InsertWait", "Take", "TakeWait")} {
			name := fmt.Sprint("Bag", len(specs))
			method := func(count, role, call string) string {
				if count == "any" {
					role = ""
				}
				return name + role + "." + call
			}
			both := []string{method(s.producers, "Producer", "Insert"), method(s.consumers, "Consumer", "Take")}
			if strings.Contains(s.keys, "unbounded") && strings.Contains(methods, "Wait") {
				both = both[:1] // no producer ever sleeps
			}
			specs, calls = append(specs, s.spec(name, "element: int\ntests: false", methods)), append(calls, both)
		}
	}
	module := sandbox.New(t)
	module.Generate(specs...)
	functions := disassemble(module)
	for i, spec := range specs {
		for _, name := range calls[i] {
			assembly, _ := functions.reach(t, name)
			if found := waking.FindString(assembly); (found != "") != strings.Contains(spec, "Wait") {
				t.Errorf("%s wakes with %q, for\n%s", name, found, spec)
			}
		}
	}
}
