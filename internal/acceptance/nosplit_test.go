package acceptance

import (
	"fmt"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/internal/exhaustive"
	"github.com/baggen-go/baggen/internal/sandbox"
)

// oldestGo is the last release of the oldest Go that generated code supports. The go command downloads it.
const oldestGo = "go1.21.13"

// A sample is an element, and a statement that makes *x differ for each n.
type sample struct{ element, mark string }

var (
	emptySample       = sample{"struct{}", ""}
	hugePointerSample = sample{"[1 << 20 / 8]*int", "x[0], x[len(x)-1] = &targets[n], &targets[n]"}
	otherSamples      = []sample{
		{"int", "*x = n + 1"},
		{"*int", "*x = &targets[n]"},
		{"[300]byte", "x[0], x[len(x)-1] = byte(n+1), byte(n+1)"},
		{"[40]*int", hugePointerSample.mark},
		{"[1 << 20]byte", "x[0], x[len(x)-1] = byte(n+1), byte(n+1)"},
	}
)

// A ringForm is one way in which the open ring's nosplit functions are written.
type ringForm struct {
	name, keys string
	isDirect   bool // it has neither waiting calls nor batches
}

var (
	fullForm        = ringForm{"Full", "", false}
	compactForm     = ringForm{"Compact", "compact: true", false}
	directForm      = ringForm{"Direct", "methods: [Insert, Take]", true}
	byValueForm     = ringForm{"ByValue", "compact: true\nmethods: [Insert, InsertEvict, Take, Close]", true}
	shardsForm      = ringForm{"Shards", "order: none", true}
	growingForm     = ringForm{"Growing", "grow: true", false}
	tinyGrowingForm = ringForm{"TinyGrowing", "grow: true\n" + byValueForm.keys, true}
)

// An openRing is a form with an element. A generic one is also sized at run time.
type openRing struct {
	ringForm
	sample
	consumers string
	isGeneric bool
}

func openRings() []openRing {
	rings := []openRing{
		{fullForm, hugePointerSample, "any", true}, {fullForm, emptySample, "any", true}, {fullForm, hugePointerSample, "1", false},
		{compactForm, hugePointerSample, "any", true}, {directForm, hugePointerSample, "any", true},
		{byValueForm, hugePointerSample, "any", true}, {byValueForm, hugePointerSample, "any", false},
		{growingForm, hugePointerSample, "any", true}, {shardsForm, hugePointerSample, "any", true},
	}
	if !exhaustive.On() {
		return rings
	}
	add := func(form ringForm, s sample, consumers string) {
		for _, isGeneric := range []bool{false, true} {
			if ring := (openRing{form, s, consumers, isGeneric}); !slices.Contains(rings, ring) {
				rings = append(rings, ring)
			}
		}
	}
	for _, s := range append([]sample{emptySample, hugePointerSample}, otherSamples...) {
		add(fullForm, s, "any")
		add(fullForm, s, "1")
		add(byValueForm, s, "any")
	}
	add(growingForm, emptySample, "1")
	add(growingForm, otherSamples[3], "1")
	add(tinyGrowingForm, hugePointerSample, "any")
	rings = append(rings, openRing{shardsForm, emptySample, "any", true}, openRing{shardsForm, otherSamples[3], "any", true})
	add(directForm, emptySample, "any")
	add(byValueForm, hugePointerSample, "1")
	return append(rings, openRing{compactForm, emptySample, "any", true},
		openRing{compactForm, hugePointerSample, "1", false}, openRing{directForm, hugePointerSample, "1", false})
}

// spec is named after the ring, except that generic ones share a type.
func (r openRing) spec(i int) (text, create string) {
	name, keys := fmt.Sprint("Bag", i), fmt.Sprintf("element: %q\ncapacity: 3", r.element)
	if create = "new(" + name + ")"; r.isGeneric {
		name, keys = r.name+r.consumers, "type_parameters: T any\nelement: T\ncapacity: runtime"
		create = fmt.Sprintf("New%s[%s](3)", name, r.element)
	}
	text = fmt.Sprintf("name: %s\nproducers: any\nconsumers: %s\ntests: false\n%s\n%s\n", name, r.consumers, keys, r.keys)
	if r.consumers == "1" {
		text = strings.Replace(text, "InsertEvict, ", "", 1)
	}
	return text, create
}

// openRingModule has a program that puts each ring through all its nosplit functions. It is not a test,
// so each way of building it compiles little of the standard library.
func openRingModule(t *testing.T) *sandbox.Module {
	var specs []string
	var uses strings.Builder
	for i, ring := range openRings() {
		spec, create := ring.spec(i)
		if !slices.Contains(specs, spec) {
			specs = append(specs, spec)
		}
		taker, function, probes := "c := b", "exercise", "b.hasParkedConsumer, b.producerQueue.state.Load, "
		if ring.consumers == "1" {
			taker = "c, _ := b.Consumer()"
		}
		if ring.ringForm == shardsForm {
			function, probes = "exerciseUnordered", ""
		} else if ring.isDirect {
			function, probes = "exerciseDirect", ""
		} else if ring.ringForm == compactForm { // it has no seat
			probes = "func() bool { return b.consumerQueue.state.Load() == fullanyQueueOccupied }, b.producerQueue.state.Load, "
		}
		fmt.Fprintf(&uses, "{\nb := %s\n%s\n%s[%s](%q, b, c, %sfunc(x *%[4]s, n int) { %[7]s })\n}\n",
			create, taker, function, ring.element, spec+create, probes, ring.mark)
	}
	module := sandbox.New(t)
	module.Generate(specs...)
	module.Write("exercise.go", sandbox.Project(t).Read("internal/acceptance/testdata/exercise.go"))
	module.Write("uses.go", "package sandbox\nfunc Run() (errLocks bool) {\n"+uses.String()+"return fullanyErrLocks\n}\n")
	module.Write("run/main.go", `package main
		import ("runtime"; "sandbox")
		func main() { println("passed on", runtime.Version(), runtime.GOARCH, "where Err locks:", sandbox.Run()) }`)
	return module
}

const (
	unoptimized = "-gcflags=-N -l"
	// A debugger builds this way. It is the tightest, since the runtime's write barriers are not inlined either.
	forDebugging = "-gcflags=all=-N -l"
)

// The linker refuses a chain of nosplit frames that is too deep, and how deep it is depends on all of these.
func TestTheOpenRingRunsHoweverItIsBuilt(t *testing.T) {
	t.Parallel()
	type build struct {
		env   string
		flags []string
	}
	module := openRingModule(t)
	for _, b := range exhaustive.Rows([]build{{"", []string{forDebugging}}}, []build{
		{"", nil},
		{"", []string{sandbox.RaceFlag}},
		{"", []string{"-cover"}},
		{"", []string{sandbox.RaceFlag, unoptimized}},
		{"GOARCH=386", nil},
		// Built this way, Go's own write barrier crashes any program that copies a large array of pointers while the collector runs.
		{"GOARCH=386 GODEBUG=gcstoptheworld=1", []string{forDebugging}},
		{"GOTOOLCHAIN=" + oldestGo, nil},
		{"GOTOOLCHAIN=" + oldestGo, []string{forDebugging}},
	}...) {
		t.Run(fmt.Sprint(b.env, b.flags), func(t *testing.T) {
			module.Env = strings.Fields(b.env)
			out, err := module.Go(append(append([]string{"run"}, b.flags...), "./run")...)
			want := "where Err locks: false"
			switch {
			case strings.Contains(out, "exec format error"):
				t.Skip("it links, but this machine needs a go_linux_386_exec to run it, as .ci/run provides")
			case strings.HasPrefix(b.env, "GOARCH=386"):
				want = "386 " + want
			case b.env != "":
				want = oldestGo + " " + runtime.GOARCH + " where Err locks: true"
			}
			if err != nil || !strings.Contains(out, want) {
				t.Errorf("want %q, got error %v:\n%s", want, err, out)
			}
		})
	}
}

// Frames are larger on arm64.
func TestTheOpenRingLinksOnArm64(t *testing.T) {
	exhaustive.Only(t)
	t.Parallel()
	module := openRingModule(t)
	module.Env = []string{"GOARCH=arm64"}
	module.MustGo("build", forDebugging, "-o", "run.exe", "./run")
	module.MustGo("build", "-o", "run.exe", "./run") // which inlines what cuts a chain
}

func TestCommittedOutputPassesItsTestsOnTheOldestGo(t *testing.T) {
	exhaustive.Only(t)
	t.Parallel()
	project, module := sandbox.Project(t), sandbox.New(t)
	for _, path := range project.Glob("generated/*_gen*.go") {
		name := filepath.Join("generated", filepath.Base(path))
		module.Write(name, project.Read(name))
	}
	module.Env = []string{"GOTOOLCHAIN=" + oldestGo}
	if version := module.MustGo("version"); !strings.Contains(version, oldestGo) {
		t.Fatalf("the toolchain is %s", version)
	}
	module.MustGo("test", "./generated")
}

// largestFrame leaves room for a chain of calls within the 800 bytes that the linker allows.
const largestFrame = 256

var (
	nosplitMethod = regexp.MustCompile(`(?m)^//go:nosplit\n(?://go:noinline\n)?func \(\w+ \*?(\w+)(?:\[.*?\])?\) (\w+)`)
	typeArguments = regexp.MustCompile(`\[.*\]`)
	frameSize     = regexp.MustCompile(`^.* STEXT .*locals=(0x\w+)`)
	anyCall       = regexp.MustCompile(`\tCALL\t(.+)`)
	// These are assembly or nosplit themselves, or end in a panic. Only the race detector calls slicecopy.
	nosplitSupport = regexp.MustCompile(`^runtime\.(panic|gcWriteBarrier|wb|memclr|memmove|duff|typedmem|typedslicecopy|race|slicecopy)` +
		`|^sync/atomic\.(Load|Store|Swap|CompareAndSwap)Uint(32|64)\(SB\)`)
)

func TestNosplitFunctionsAreSmallAndCallOnlyTheirKind(t *testing.T) {
	t.Parallel()
	module := openRingModule(t)
	isNosplit := map[string]bool{}
	for _, path := range module.Glob("*_gen.go") {
		source := module.Read(filepath.Base(path))
		methods := nosplitMethod.FindAllStringSubmatch(source, -1)
		if len(methods) == 0 || len(methods) != strings.Count(source, "\n//go:nosplit\n") {
			t.Fatalf("found %d nosplit functions in %s", len(methods), path)
		}
		for _, method := range methods {
			isNosplit[method[1]+"."+method[2]] = true
		}
	}
	plainName := func(name string) string { return typeArguments.ReplaceAllString(name, "") }

	builds := map[string][]string{"plain": {"-gcflags=-S"}, "unoptimized": {unoptimized + " -S"}}
	if runtime.GOOS == "linux" && runtime.GOARCH == "amd64" { // the detector needs a C compiler for the target
		builds["race"] = []string{"-race", "-gcflags=-S"}
	}
	for build, flags := range builds {
		checked := map[string]int{}
		for name, assembly := range disassembleWith(module, flags...) {
			// Beside the code for a shape there is a wrapper for each instance, which no call here goes through.
			if strings.Contains(name, "[") && !strings.Contains(name, "[go.shape.") {
				continue
			}
			_, method, _ := strings.Cut(plainName(name), ".")
			// A large item's Insert and Take are wrappers, which are inlined.
			if slices.Contains([]string{"Insert", "Take", "insertFrom", "takeInto"}, method) {
				if checked[method]++; !strings.Contains(assembly, "runtime.morestack") {
					t.Errorf("%s: %s has no prologue, so a loop of calls may never be preempted", build, name)
				}
			}
			if !isNosplit[plainName(name)] {
				continue
			}
			checked[method]++
			if frame, _ := strconv.ParseInt(frameSize.FindStringSubmatch(assembly)[1], 0, 64); frame > largestFrame {
				t.Errorf("%s: %s has a frame of %d bytes", build, name, frame)
			}
			for _, call := range anyCall.FindAllStringSubmatch(assembly, -1) {
				callee := plainName(shortName.Replace(strings.TrimSuffix(call[1], "(SB)")))
				mayNotInline := build == "unoptimized" || build == "race" && strings.HasPrefix(name, "Shards")
				cutsTheChain := mayNotInline && strings.HasSuffix(callee, "For") // insertFor and the like
				// Only a link or a crossing stores a pointer, and only a build that does not inline these can be preempted there.
				isPointer := strings.HasPrefix(call[1], "sync/atomic.") && strings.Contains(call[1], "Pointer")
				if !isNosplit[callee] && !cutsTheChain && !isPointer && !nosplitSupport.MatchString(call[1]) {
					t.Errorf("%s: %s calls %s", build, name, call[1])
				}
			}
		}
		for _, method := range []string{"Insert", "Take", "tryInsert", "tryTake", "tryEvict", "tryHandOff", "tryRefill", "tryLink", "cross", "steal"} {
			if checked[method] == 0 {
				t.Errorf("%s: no assembly for any %s", build, method)
			}
		}
	}
}
