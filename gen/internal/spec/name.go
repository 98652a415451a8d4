package spec

import (
	"fmt"
	"go/token"
	"go/types"
	"hash/crc32"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"

	"github.com/baggen-go/baggen/internal/header"
)

// maxNameBytes keeps file names, temporary ones included, within every file system's limit.
const maxNameBytes = 100

func checkName(name string) error {
	switch {
	case token.IsKeyword(name):
		return fmt.Errorf("name %q is a Go keyword; choose another", name)
	case !token.IsIdentifier(name):
		return fmt.Errorf("name %q is not a Go identifier; use letters and digits, such as JobBag", name)
	case name == "init" || name == "main" || types.Universe.Lookup(name) != nil:
		return fmt.Errorf("name %q already has a meaning in Go; choose another", name)
	case !strings.ContainsFunc(name, unicode.IsLetter):
		return fmt.Errorf("name %q has no letter; choose one such as JobBag", name)
	case len(name) > maxNameBytes:
		return fmt.Errorf("name is too long for a file name; use at most %d bytes", maxNameBytes)
	}
	return nil
}

// CheckPackageName rejects a name that cannot follow the keyword "package".
func CheckPackageName(name string) error {
	if !token.IsIdentifier(name) || name == "_" {
		return fmt.Errorf("%q is not a package name; use a Go identifier, such as jobs", name)
	}
	return nil
}

func defaultName(s *Spec, _ Key) (err error) {
	s.Name, err = NameAfterFile(s.Start.File)
	return err
}

// NameAfterFile turns job_bag.yaml into JobBag.
func NameAfterFile(path string) (string, error) {
	base := filepath.Base(path)
	var name string
	for _, word := range words(strings.TrimSuffix(base, filepath.Ext(base))) {
		letters := []rune(word)
		letters[0] = unicode.ToUpper(letters[0])
		name += string(letters)
	}
	if checkName(name) != nil {
		return "", fmt.Errorf("the file name %q gives no Go identifier; add a line such as name: JobBag", base)
	}
	return name, nil
}

var (
	afterLower   = regexp.MustCompile(`([\p{Ll}\p{Lo}\p{Nd}])(\p{Lu})`)
	afterAcronym = regexp.MustCompile(`(\p{Lu})(\p{Lu}(?:\p{Ll}{2}|[^\P{Ll}s]))`) // a lone "s" is a plural: URLs
)

// A Stem is what the names of a bag's two files start with.
type Stem string

// Source names the bag's file.
func (s Stem) Source() string { return string(s) + header.SourceSuffix }

// Test names the file of its tests.
func (s Stem) Test() string { return string(s) + header.TestSuffix }

// Names reports whether a file is one of the two.
func (s Stem) Names(file string) bool { return file == s.Source() || file == s.Test() }

// Stem is http_bag for HTTPBag.
func (s Spec) Stem() Stem {
	spaced := afterAcronym.ReplaceAllString(afterLower.ReplaceAllString(s.Name, "$1 $2"), "$1 $2")
	return Stem(strings.ToLower(strings.Join(words(spaced), "_")))
}

var operators = strings.NewReplacer("!", " not ", "&&", " and ", "||", " or ")

// StemForBuild tells apart bags of one name: HTTPBag for "!arm" gives http_bag_not_arm.
func (s Spec) StemForBuild() Stem {
	if s.Build == nil {
		return s.Stem()
	}
	const mostBytes = 40
	suffix := strings.ToLower(strings.Join(words(operators.Replace(s.Build.String())), "_"))
	if len(suffix) > mostBytes {
		suffix = fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(s.Build.String())))
	}
	return s.Stem() + "_" + Stem(suffix)
}

func words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}
