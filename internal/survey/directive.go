package survey

import (
	"fmt"
	"go/parser"
	"go/token"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const generatePrefix = "//go:generate"

// A Directive is a go:generate line that calls baggen.
type Directive struct {
	Place string // as file:line
	Dir   string
	Args  []string
}

// neverBuilt matches the constraint by which a file is kept out of its package.
var neverBuilt = regexp.MustCompile(`(?m)^//go:build ignore\s*$`)

// directivesIn reads the lines as go generate does.
func directivesIn(file string, content []byte) (directives []Directive, err error) {
	clause, _ := parser.ParseFile(token.NewFileSet(), file, content, parser.PackageClauseOnly)
	if !clause.Package.IsValid() || neverBuilt.Match(content[:clause.Package-1]) {
		return nil, nil
	}
	variables := map[string]string{"GOFILE": filepath.Base(file), "GOPACKAGE": clause.Name.Name, "DOLLAR": "$"}
	expand := func(name string) string {
		if value, ok := variables[name]; ok {
			return value
		}
		return os.Getenv(name)
	}
	shorthands := map[string][]string{}
	for i, line := range strings.Split(string(content), "\n") {
		text, ok := strings.CutPrefix(line, generatePrefix)
		if !ok || strings.IndexAny(text, " \t") != 0 {
			continue
		}
		variables["GOLINE"] = strconv.Itoa(i + 1)
		words, isWhole := split(text)
		if len(words) > 0 && shorthands[words[0]] != nil {
			words = slices.Concat(shorthands[words[0]], words[1:])
		}
		for i, word := range words {
			words[i] = os.Expand(word, expand)
		}
		place := file + ":" + variables["GOLINE"]
		switch args, isBaggen := argumentsOfBaggen(words); {
		case len(words) > 2 && words[0] == "-command":
			shorthands[words[1]] = words[2:]
		case isBaggen && !isWhole:
			return directives, fmt.Errorf("%s: the go:generate line has a bad quoted string", place)
		case isBaggen:
			directives = append(directives, Directive{place, filepath.Dir(file), args})
		}
	}
	return directives, nil
}

var word = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\S+`)

func split(text string) (words []string, isWhole bool) {
	for _, w := range word.FindAllString(text, -1) {
		if w[0] == '"' {
			var err error
			if w, err = strconv.Unquote(w); err != nil {
				return words, false
			}
		}
		words = append(words, w)
	}
	return words, true
}

// argumentsOfBaggen knows "baggen", "go tool baggen" and "go run path/baggen@version", each perhaps after env.
func argumentsOfBaggen(words []string) (args []string, ok bool) {
	if len(words) > 0 && words[0] == "env" {
		for words = words[1:]; len(words) > 0 && strings.Contains(words[0], "="); {
			words = words[1:]
		}
	}
	if len(words) > 2 && commandName(words[0]) == "go" && (words[1] == "tool" || words[1] == "run") {
		for words = words[2:]; len(words) > 1 && strings.HasPrefix(words[0], "-"); words = words[1:] {
			if slices.Contains([]string{"mod", "modfile", "tags", "ldflags", "gcflags", "overlay"}, strings.TrimLeft(words[0], "-")) {
				words = words[1:] // its value
			}
			if len(words) == 1 {
				break
			}
		}
	}
	if len(words) == 0 || commandName(words[0]) != "baggen" {
		return nil, false
	}
	return words[1:], true
}

func commandName(word string) string {
	name, _, _ := strings.Cut(path.Base(filepath.ToSlash(word)), "@")
	return strings.TrimSuffix(name, ".exe")
}
