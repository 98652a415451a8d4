package acceptance

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/internal/edit"
	"github.com/baggen-go/baggen/internal/sandbox"
)

var (
	lockedInstruction = regexp.MustCompile(`\t(XCHG[LQ]\t\w+, .*\)|LOCK)\n`)
	costly            = regexp.MustCompile(`panicBounds|panicIndex|panicSlice|\tI?(DIV|MUL)[LQ]\t`)
	division          = regexp.MustCompile(`\tI?DIV[LQ]\t`)
	// The compiler always saves a handle's pointer, as ".state" or the receiver, for tracebacks. It never reads it back.
	stackAccess = regexp.MustCompile(`(?m)^.*\tMOV.*\(SP\).*$`)
	handleSave  = regexp.MustCompile(`\tMOVQ\tAX, sandbox\.[pc]\+\d+\(SP\)`)
	rareWork    = regexp.MustCompile(`Slowly$|\.wake|^runtime\.(morestack|gopanic|gcWriteBarrier)`)
	// The open ring's fast path is the public call and one nosplit function, which must not be inlined.
	openFastPath = regexp.MustCompile(`\)\.(try)?(Insert|Take)$`)
	openRareWork = regexp.MustCompile(`\.(handOff|takeAlone)$`)
)

func TestFastPathsStayFast(t *testing.T) {
	t.Parallel()
	module := sandbox.New(t)
	var specs []string
	users := "package sandbox\n"
	for i, keys := range []string{
		"element: int\ncapacity: 1024\nconsumers: 4",
		"element: '*int'\ncapacity: 1000\nconsumers: 3\nprimitive: fetch-add",
		"element: int\ncapacity: 7\nconsumers: 2\nprimitive: cas",
		"element: int\ncapacity: 1024\nconsumers: 1",
		"element: '*int'\ncapacity: 1000\nconsumers: 1",
		"element: int\ncapacity_per_producer: 100\nproducers: 3\nconsumers: 3",
	} {
		specs = append(specs, fmt.Sprintf("name: Bag%d\n%s\n", i, keys))
		users += fmt.Sprintf("func Use%d(p Bag%[1]dProducer, c Bag%[1]dConsumer) { x, _ := c.Take(); p.Insert(x) }\n", i)
	}
	module.Generate(specs...)
	module.Write("users.go", users)
	functions := disassemble(module)

	for i, spec := range specs {
		for _, name := range []string{fmt.Sprintf("Bag%dProducer.Insert", i), fmt.Sprintf("Bag%dConsumer.Take", i)} {
			assembly, want := functions[name], 1
			if strings.Contains(spec, "per_producer") && strings.HasSuffix(name, "Insert") {
				want++ // a branch clears the watch
			}
			if got := len(lockedInstruction.FindAllString(assembly, -1)); got != want {
				t.Errorf("%s has %d locked instructions, want %d", name, got, want)
			}
			if found := costly.FindString(assembly); found != "" {
				t.Errorf("%s has %s", name, found)
			}
			upToLock := assembly[:lockedInstruction.FindStringIndex(assembly)[0]]
			for _, line := range stackAccess.FindAllString(upToLock, -1) {
				if !handleSave.MatchString(line) {
					t.Errorf("%s spills: %s", name, line)
				}
			}
		}
		// A caller gets both fast paths inlined, and calls out only for rare work.
		user := functions[fmt.Sprint("Use", i)]
		for _, call := range callTarget.FindAllStringSubmatch(user, -1) {
			if !rareWork.MatchString(call[1]) {
				t.Errorf("a user of Bag%d calls %s", i, call[1])
			}
		}
		if len(lockedInstruction.FindAllString(user, -1)) < 2 {
			t.Errorf("the calls on Bag%d are not inlined", i)
		}
	}
}

// The calls are read where a user makes them, since a generic method has no code until then.
func TestTheOpenRingsFastPathsStayFast(t *testing.T) {
	t.Parallel()
	type use struct {
		function, spec string
		locked, calls  int
	}
	var specs []string
	var uses []use
	users := "package sandbox\n"
	for _, consumers := range []string{"any", "1"} {
		for _, form := range []struct{ keys, arguments string }{
			{"element: int\ncapacity: 1024", ""},
			{"element: '*int'\ncapacity: 1000", ""},
			{"element: int\ncapacity: runtime", ""},
			{"element: T\ntype_parameters: T any\ncapacity: 1024", "[int]"},
			{"element: '*T'\ntype_parameters: T any\ncapacity: runtime", "[int]"},
		} {
			name := fmt.Sprint("Bag", len(specs))
			spec := fmt.Sprintf("name: %s\nproducers: any\nconsumers: %s\n%s\n", name, consumers, form.keys)
			// A call claims its position and stamps its cell. A lone consumer only moves the head, inline.
			item, taker, take := "int", "*"+name, use{"Take" + name, spec, 2, 2}
			if strings.Contains(form.keys, "*") {
				item = "*int"
			}
			if consumers == "1" {
				taker, take.locked, take.calls = name+"Consumer", 1, 0
			}
			users += fmt.Sprintf("func Insert%s(b *%[1]s%s, x %s) bool { return b.Insert(x) }\n", name, form.arguments, item)
			users += fmt.Sprintf("func Take%s(c %s%s) (%s, bool) { return c.Take() }\n", name, taker, form.arguments, item)
			specs, uses = append(specs, spec), append(uses, use{"Insert" + name, spec, 2, 2}, take)
		}
	}
	module := sandbox.New(t)
	module.Generate(specs...)
	module.Write("users.go", users)
	functions := disassemble(module)

	for _, u := range uses {
		var assembly string
		path := []string{u.function}
		for i := 0; i < len(path); i++ {
			assembly += functions[path[i]]
			for _, call := range callTarget.FindAllStringSubmatch(functions[path[i]], -1) {
				if openFastPath.MatchString(call[1]) {
					path = append(path, shortName.Replace(call[1]))
				} else if !rareWork.MatchString(call[1]) && !openRareWork.MatchString(call[1]) {
					t.Errorf("%s calls %s, for\n%s", path[i], call[1], u.spec)
				}
			}
		}
		if len(path)-1 != u.calls {
			t.Errorf("the fast path is %v, want %d calls, for\n%s", path, u.calls, u.spec)
		}
		if got := len(lockedInstruction.FindAllString(assembly, -1)); got != u.locked {
			t.Errorf("%s has %d locked instructions, want %d, for\n%s", u.function, got, u.locked, u.spec)
		}
		if found := division.FindString(assembly); found != "" {
			t.Errorf("%s has %s, for\n%s", u.function, found, u.spec)
		}
	}
}

func TestAConsumerFarBehindReadsFewFlags(t *testing.T) {
	t.Parallel()
	module := sandbox.New(t)
	module.Generate("name: Bag\nelement: int\ncapacity: 1000000\nconsumers: 2\nblock: 2\n")
	module.Remove("*_gen_test.go")
	module.Write("bag_gen.go", edit.Apply(t, module.Read("bag_gen.go"),
		edit.Text("atomic.LoadUint32(", "counted("),
		edit.Text("entry := store.directory", "loads++; entry := store.directory"),
	))
	module.Write("behind_test.go", `package sandbox
		import "testing"
		var loads int
		func counted(flag *uint32) uint32 { loads++; return *flag }
		func TestBehind(t *testing.T) {
			b, items := new(Bag), make([]int, 700_001)
			p, _ := b.Producer()
			busy, _ := b.Consumer()
			behind, _ := b.Consumer()
			for _, laps := range []int{1, 3, 2} {
				for i := 0; i < laps; i++ {
					p.InsertMany(items)
					busy.TakeMany(items)
				}
				p.Insert(laps)
				loads = 0
				if x, _ := behind.Take(); x != laps || loads > 300 {
					t.Errorf("after %d laps, Take = %d in %d loads", laps, x, loads)
				}
			}
		}`)
	module.MustGo("test")
}
