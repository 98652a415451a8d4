package spec

import (
	"fmt"
	"iter"
	"maps"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"

	"github.com/baggen-go/baggen/gen/internal/problem"
)

// A value is a YAML node. Only its text counts, never the type that YAML would give it.
type value struct {
	source
	node *yaml.Node
	key  Key // names the value in messages
}

func (v value) pos() problem.Pos {
	pos := problem.Pos{File: v.path, Line: v.node.Line, Column: v.node.Column}
	shifts := v.shifts[pos.Line]
	if after := sort.Search(len(shifts), func(i int) bool { return shifts[i].from > pos.Column }); after > 0 {
		pos.Column -= shifts[after-1].by
	}
	return pos
}

func (v value) report(err error) { v.problems.Add(v.pos(), err) }

func (v value) child(node *yaml.Node) value {
	v.node = node
	return v
}

func (v value) dealiased() value {
	if v.node.Kind == yaml.AliasNode {
		return v.child(v.node.Alias)
	}
	return v
}

func (v value) isMapping() bool { return v.dealiased().node.Kind == yaml.MappingNode }

// itemsOrSelf takes anything but a list as a list of one.
func (v value) itemsOrSelf() []value {
	if v.node.Kind != yaml.SequenceNode {
		return []value{v}
	}
	items := make([]value, len(v.node.Content))
	for i, node := range v.node.Content {
		items[i] = v.child(node)
	}
	return items
}

func (v value) pairs() iter.Seq2[value, value] {
	return func(yield func(value, value) bool) {
		for pair := range slices.Chunk(v.node.Content, 2) {
			if !yield(v.child(pair[0]).dealiased(), v.child(pair[1])) {
				return
			}
		}
	}
}

func (v value) text() (string, error) {
	node := v.dealiased().node
	text := strings.TrimSpace(node.Value)
	switch {
	case node.Kind != yaml.ScalarNode:
		return "", fmt.Errorf("%s is a list or a map; write a single value, in quotes if it has brackets", v.key)
	case node.Style&yaml.TaggedStyle != 0 && !slices.Contains([]string{"!!str", "!!int", "!!bool", "!!float"}, node.Tag):
		return "", fmt.Errorf("%s has the unknown YAML tag %q; remove it", v.key, node.Tag)
	case text == "" && node.Anchor != "":
		return "", fmt.Errorf("%s is only the YAML anchor &%s; for a pointer, write \"*%[2]s\"", v.key, node.Anchor)
	case text == "" || node.Tag == "!!null":
		return "", fmt.Errorf("%s has no value; write one after the colon", v.key)
	case strings.ContainsRune(text, utf8.RuneError):
		return "", fmt.Errorf("%s is not valid UTF-8; save the file as UTF-8", v.key)
	}
	return text, nil
}

func (v value) checkedText(check func(string) error) (string, error) {
	text, err := v.text()
	if err != nil {
		return "", err
	}
	if err := check(text); err != nil {
		return "", err
	}
	return text, nil
}

// choose takes a choice by its own name, or by one of its other spellings.
func choose[T ~string](v value, choices map[T][]string) (T, error) {
	text, err := v.text()
	if err != nil {
		return "", err
	}
	var names []string
	for _, choice := range slices.Sorted(maps.Keys(choices)) {
		names = append(names, string(choice))
		if sameWord(text, string(choice)) || slices.ContainsFunc(choices[choice], func(other string) bool { return sameWord(text, other) }) {
			return choice, nil
		}
	}
	return "", fmt.Errorf("unknown %s %q; use %s", v.key, text, problem.Or(names))
}

func (v value) boolean() (bool, error) {
	word, err := choose(v, map[string][]string{"true": {"yes", "on"}, "false": {"no", "off"}})
	return word == "true", err
}
