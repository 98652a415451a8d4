package spec

import (
	"fmt"
	"slices"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/templates"
)

// A Key is the canonical spelling of a spec key.
type Key string

// The keys.
const (
	Name                Key = "name"
	Element             Key = "element"
	Capacity            Key = "capacity"
	CapacityPerProducer Key = "capacity_per_producer"
	Consumers           Key = "consumers"
	Primitive           Key = "primitive"
	Producers           Key = "producers"
	Algorithm           Key = "algorithm"
	Kind                Key = "kind"
	Package             Key = "package"
	Imports             Key = "imports"
	Block               Key = "block"
	CacheLine           Key = "cache_line"
)

const defaultCacheLine = 128

type keyRow struct {
	key      Key
	verbatim bool // an unquoted value is Go text, not YAML
	read     func(*Spec, value) error
	absent   func(*Spec, Key) error // runs after every written key is read; nil if there is nothing to do
}

var keys = []keyRow{
	{key: Name, absent: defaultName, read: func(s *Spec, v value) (err error) {
		s.Name, err = v.checkedText(checkName)
		return err
	}},
	{key: Element, verbatim: true, absent: required(`"*Job"`), read: func(s *Spec, v value) (err error) {
		s.Element, err = v.text()
		return err
	}},
	{key: Capacity, absent: required("1024"), read: func(s *Spec, v value) (err error) {
		s.Capacity, err = v.capacity()
		return err
	}},
	{key: CapacityPerProducer, read: func(s *Spec, v value) (err error) {
		s.PerProducer = true
		s.Capacity, err = v.count(1, maxCapacity)
		return err
	}},
	{key: Consumers, absent: required("4"), read: func(s *Spec, v value) (err error) {
		s.Consumers, err = v.count(1, 1024)
		return err
	}},
	{key: Primitive, read: func(s *Spec, v value) (err error) {
		s.Primitive, err = choose(v, primitives)
		return err
	}},
	{key: Producers, read: func(s *Spec, v value) (err error) {
		s.Producers, err = v.count(1, 256)
		return err
	}},
	{key: Algorithm, read: func(s *Spec, v value) (err error) {
		s.Algorithm, err = choose(v, algorithms)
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
}

var primitives = map[string]templates.Primitive{
	"test-and-set": templates.TestAndSet,
	"swap":         templates.TestAndSet,
	"fetch-add":    templates.FetchAdd,
	"cas":          templates.CAS,
}

var algorithms = map[string]templates.Algorithm{
	"auto":       templates.Auto,
	"ellen-sela": templates.EllenSela,
	"wait-free":  templates.WaitFree,
}

var kinds = map[string]templates.Kind{"bag": templates.KindBag, "pool": templates.KindPool}

func required(example string) func(*Spec, Key) error {
	return func(s *Spec, key Key) error {
		if key == Capacity && s.PerProducer || key == Consumers && s.Kind != templates.KindBag {
			return nil
		}
		return fmt.Errorf("missing key %q; add a line such as %s: %s", key, key, example)
	}
}

func findKey(typed string) (keyRow, bool) {
	i := slices.IndexFunc(keys, func(row keyRow) bool { return sameWord(typed, string(row.key)) })
	if i < 0 {
		return keyRow{}, false
	}
	return keys[i], true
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

// sameWord ignores letter case, and the difference between "-" and "_".
func sameWord(a, b string) bool {
	return strings.EqualFold(strings.ReplaceAll(a, "-", "_"), strings.ReplaceAll(b, "-", "_"))
}
