package verify

import (
	"slices"
	"strings"
)

// A model is the sequential specification. Its contents are a string of item numbers.
type model struct {
	capacity    int // negative if unbounded
	oldestFirst bool
}

// An effect is one way for an operation to take effect.
type effect struct {
	contents string
	result   string
}

func (m model) effects(contents string, o op) []effect {
	switch {
	case o.kind == reclaim:
		return []effect{{contents, ""}}
	case o.kind == insert && len(contents) == m.capacity:
		return []effect{{contents, refused}}
	case o.kind == insert:
		return []effect{{m.with(contents, o.items[0]), accepted}}
	case contents == "":
		return []effect{{contents, ""}}
	}
	var effects []effect
	for i := range len(contents) {
		if i == 0 || !m.oldestFirst {
			item := contents[i : i+1]
			effects = append(effects, effect{strings.Replace(contents, item, "", 1), item})
		}
	}
	return effects
}

func (m model) with(contents string, item byte) string {
	items := append([]byte(contents), item)
	if !m.oldestFirst {
		slices.Sort(items)
	}
	return string(items)
}
