package spec

import (
	"errors"
	"fmt"
	"maps"

	"gopkg.in/yaml.v3"
)

// entries are the values of a mapping, by key, not yet read.
type entries struct {
	values     map[Key]value
	inherited  map[Key]bool // from a merge key, or from beside bags
	misspelled map[Key]bool
}

func (e entries) has(key Key) bool {
	_, ok := e.values[key]
	return ok
}

func (e entries) owns(key Key) bool { return e.has(key) && !e.inherited[key] }

// inherit fills in the keys that e lacks. The two capacities count as one key.
func (e entries) inherit(defaults entries) {
	hasCapacity := e.has(Capacity) || e.has(CapacityPerProducer)
	for key, v := range defaults.values {
		if isCapacity := key == Capacity || key == CapacityPerProducer; !e.has(key) && (!isCapacity || !hasCapacity) {
			e.values[key], e.inherited[key] = v, true
		}
	}
	maps.Copy(e.misspelled, defaults.misspelled)
}

// entries reports the keys that are unknown or repeated, and resolves merge keys.
func (v value) entries() entries {
	e := entries{map[Key]value{}, map[Key]bool{}, map[Key]bool{}}
	var merged []value
	for label, child := range v.dealiased().pairs() {
		key, known := findKey(label.node.Value)
		switch {
		case label.node.Tag == "!!merge":
			merged = append(merged, child.dealiased().itemsOrSelf()...)
		case key != Imports && key != Bags && child.node.Kind == yaml.MappingNode && v.aliased[child.node]:
			// The key only gives an anchor a place to be. It may be one that a later release gave a meaning.
		case !known:
			meant, err := unknownKey(label.node.Value)
			e.misspelled[meant] = true
			label.report(err)
		case e.has(key):
			label.report(fmt.Errorf("duplicate key %q, first set on line %d; keep one, or put --- between two specs", key, e.values[key].pos().Line))
		default:
			child.key = key
			e.values[key] = child
		}
	}
	for _, source := range merged {
		if source.isMapping() {
			e.inherit(source.entries())
		} else {
			source.report(errors.New("<< merges a set of keys; give it an alias of one, such as *defaults"))
		}
	}
	return e
}

// listed is one bag of a document.
type listed struct {
	at value
	entries
}

// bags returns the document itself, or else the members of its bags list with their defaults.
func (v value) bags() []listed {
	if !v.isMapping() {
		v.report(errors.New(`a spec is a set of "key: value" lines, each with a space after its colon, and a list of specs goes under bags; run "baggen init" for an example`))
		return nil
	}
	top := v.entries()
	list, ok := top.values[Bags]
	if !ok {
		return []listed{{v, top}}
	}
	delete(top.values, Bags)
	top.read(new(Spec)) // a bad default is an error even if no bag uses it
	if node := list.dealiased().node; node.Kind != yaml.SequenceNode || len(node.Content) == 0 {
		list.report(errors.New(`bags must be a list of one spec or more; start each with "- name:"`))
		return nil
	}
	var bags []listed
	for _, member := range list.dealiased().itemsOrSelf() {
		if !member.isMapping() {
			member.report(errors.New(`each of bags is a set of "key: value" lines; start it with "- name:"`))
			continue
		}
		own := member.entries()
		if nested, ok := own.values[Bags]; ok {
			nested.report(errors.New("bags cannot be nested; make one list"))
		}
		own.inherit(top)
		bags = append(bags, listed{member, own})
	}
	return bags
}

// read stores each value in s.
func (e entries) read(s *Spec) {
	for _, row := range keys {
		if v, ok := e.values[row.key]; ok && row.read != nil {
			v.report(row.read(s, v))
		}
	}
}
