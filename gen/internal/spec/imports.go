package spec

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/mod/module"
	"gopkg.in/yaml.v3"
)

// reservedPaths mean something other than one package to the go command.
var reservedPaths = []string{"all", "cmd", "main", "std", "tool", "work", "C"}

// CheckImportPath rejects whatever the go command could take for a flag, a folder or a pattern.
func CheckImportPath(path string) error {
	if module.CheckImportPath(path) != nil || strings.Contains(path, "...") || slices.Contains(reservedPaths, path) {
		return fmt.Errorf("%q is not an import path; write it as in an import declaration, such as net/http", path)
	}
	return nil
}

// imports reports each bad entry at its own place, and returns the good ones.
func (v value) imports() ([]Import, error) {
	var imports []Import
	add := func(name string, entry value) {
		path, err := entry.checkedText(CheckImportPath)
		entry.report(err)
		if err == nil {
			imports = append(imports, Import{Name: name, Path: path, Pos: entry.pos()})
		}
	}
	v = v.dealiased()
	v.key = "an import"
	if entries := len(v.node.Content); entries > 2*maxImports || entries > maxImports && !v.isMapping() {
		return nil, fmt.Errorf("imports has over %d entries; list only those that the spec needs", maxImports)
	}
	switch v.node.Kind {
	case yaml.SequenceNode:
		for _, entry := range v.itemsOrSelf() {
			add("", entry)
		}
	case yaml.MappingNode:
		seen := map[string]bool{}
		for label, entry := range v.pairs() {
			name, err := label.checkedText(CheckPackageName)
			if err == nil && seen[name] {
				err = fmt.Errorf("duplicate import name %q; keep one", name)
			}
			label.report(err)
			if err == nil {
				seen[name] = true
				add(name, entry)
			}
		}
	default:
		return nil, errors.New("imports is not a list or a map; write [net/http] or {web: net/http}")
	}
	return imports, nil
}
