package spec

import (
	"fmt"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/internal/plan"
)

// A Key is the canonical spelling of a spec key.
type Key string

// The keys.
const (
	Name                Key = "name"
	Element             Key = "element"
	Capacity            Key = Key(plan.KeyCapacity)
	CapacityPerProducer Key = Key(plan.KeyCapacityPerProducer)
	Consumers           Key = Key(plan.KeyConsumers)
	Primitive           Key = Key(plan.KeyPrimitive)
	Producers           Key = Key(plan.KeyProducers)
	Algorithm           Key = Key(plan.KeyAlgorithm)
	Kind                Key = Key(plan.KeyKind)
	Package             Key = "package"
	Imports             Key = "imports"
	Block               Key = Key(plan.KeyBlock)
	Build               Key = "build"
	Bags                Key = "bags"
	CacheLine           Key = Key(plan.KeyCacheLine)
	TypeParameters      Key = Key(plan.KeyTypeParameters)
	TestArguments       Key = "test_arguments"
	Spin                Key = "spin"
	Tests               Key = "tests"
	Header              Key = "header"
	Methods             Key = Key(plan.KeyMethods)
	Compact             Key = "compact"
	Order               Key = "order"
	Grow                Key = Key(plan.KeyGrow)
)

type keyRow struct {
	key    Key
	read   func(*Spec, value) error
	absent func(*Spec, Key) error // runs after every written key is read; nil if there is nothing to do
}

var keys = []keyRow{
	{key: Name, absent: defaultName, read: func(s *Spec, v value) (err error) {
		s.Name, err = v.checkedText(checkName)
		return err
	}},
	{key: Element, absent: required(`"*Job"`), read: func(s *Spec, v value) (err error) {
		s.Element, err = v.text()
		return err
	}},
	{key: TypeParameters, read: func(s *Spec, v value) (err error) {
		s.TypeParameters, err = v.text()
		return err
	}},
	{key: TestArguments, read: func(s *Spec, v value) (err error) {
		s.TestArguments, err = v.text()
		return err
	}},
	{key: Capacity, absent: required("1024"), read: func(s *Spec, v value) (err error) {
		s.Capacity, s.Constant, err = v.capacity()
		return err
	}},
	{key: CapacityPerProducer, read: func(s *Spec, v value) (err error) {
		s.PerProducer = true
		s.Capacity, s.Constant, err = v.capacity()
		return err
	}},
	{key: Consumers, absent: required("any"), read: func(s *Spec, v value) (err error) {
		s.Consumers, err = v.handles(1024)
		return err
	}},
	{key: Primitive, read: func(s *Spec, v value) (err error) {
		s.Primitive, err = choose(v, primitives)
		return err
	}},
	{key: Producers, read: func(s *Spec, v value) (err error) {
		s.Producers, err = v.handles(256)
		return err
	}},
	{key: Algorithm, read: func(s *Spec, v value) (err error) {
		s.Family, err = choose(v, algorithms)
		return err
	}},
	{key: Kind, read: func(s *Spec, v value) (err error) {
		s.Kind, err = choose(v, kinds)
		return err
	}},
	{key: Package, read: func(s *Spec, v value) (err error) {
		s.Package, err = v.checkedText(CheckPackageName)
		return err
	}},
	{key: Imports, read: func(s *Spec, v value) (err error) {
		s.Imports, err = v.imports()
		return err
	}},
	{key: Block, read: func(s *Spec, v value) (err error) {
		s.Block, err = v.powerOfTwo(1, 1<<16)
		return err
	}},
	{key: CacheLine, read: func(s *Spec, v value) (err error) {
		s.CacheLine, err = v.powerOfTwo(8, 4096)
		return err
	}},
	{key: Spin, read: func(s *Spec, v value) error {
		spin, err := v.boolean()
		s.NoSpin = !spin
		return err
	}},
	{key: Methods, read: func(s *Spec, v value) (err error) {
		s.Listed, err = v.methods()
		return err
	}},
	{key: Compact, read: func(s *Spec, v value) (err error) {
		s.Compact, err = v.boolean()
		return err
	}},
	{key: Grow, read: func(s *Spec, v value) (err error) {
		s.Grow, err = v.boolean()
		s.mustNotGrow = err == nil && !s.Grow
		return err
	}},
	{key: Order, read: func(s *Spec, v value) error {
		chosen, err := choose(v, orders)
		s.Unordered = chosen == "none"
		return err
	}},
	{key: Tests, read: func(s *Spec, v value) error {
		tests, err := v.boolean()
		s.NoTests = !tests
		return err
	}},
	{key: Header, read: func(s *Spec, v value) (err error) {
		s.Header, err = v.header()
		return err
	}},
	{key: Build, read: func(s *Spec, v value) (err error) {
		s.Build, err = v.buildConstraint()
		return err
	}},
	{key: Bags},
}

// The choices of each keyword, with their other spellings.
var (
	primitives = map[plan.Primitive][]string{
		plan.TestAndSet: {"test-set", "tas", "swap", "xchg"},
		plan.FetchAdd:   {"fetch-and-add", "faa", "xadd"},
		plan.CAS:        {"compare-and-swap", "compare-swap", "compare-and-set", "cmpxchg"},
	}
	algorithms = map[plan.Family][]string{plan.FamilyAuto: nil, plan.FamilyEllenSela: {"ellen-and-sela"}, plan.FamilyWaitFree: nil}
	orders     = map[string][]string{"auto": nil, "none": nil}
	kinds      = map[plan.Kind][]string{plan.KindBag: nil, plan.KindPool: nil}
)

func required(example string) func(*Spec, Key) error {
	return func(s *Spec, key Key) error {
		if key == Capacity && s.PerProducer || key == Consumers && s.Kind != plan.KindBag {
			return nil
		}
		return fmt.Errorf("missing key %q; add a line such as %s: %s", key, key, example)
	}
}

var keyByWord = func() map[string]Key {
	byWord := map[string]Key{}
	for _, row := range keys {
		byWord[plainWord(string(row.key))] = row.key
	}
	return byWord
}()

func findKey(typed string) (Key, bool) {
	key, ok := keyByWord[plainWord(typed)]
	return key, ok
}

// isVerbatim reports whether an unquoted value of a key is Go text, not YAML.
func isVerbatim(typed string) bool {
	key, _ := findKey(typed)
	return key == Element || key == Build || key == TypeParameters || key == TestArguments
}

func unknownKey(typed string) (meant Key, err error) {
	var names []string
	for _, row := range keys {
		names = append(names, string(row.key))
	}
	if nearest := problem.Nearest(typed, names); nearest != "" {
		return Key(nearest), fmt.Errorf("unknown key %q; did you mean %q?", typed, nearest)
	}
	return "", fmt.Errorf("unknown key %q; use %s", typed, problem.Or(names))
}

var separators = strings.NewReplacer("-", "", "_", "", " ", "", "&", "and")

// plainWord drops letter case and what stands between words, and spells "&" out.
func plainWord(typed string) string { return separators.Replace(strings.ToLower(typed)) }

func sameWord(a, b string) bool { return plainWord(a) == plainWord(b) }
