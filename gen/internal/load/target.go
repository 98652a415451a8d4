package load

import (
	"bytes"
	"go/build"
	"go/types"
	"io"
	"slices"
	"strings"
)

// A Platform is what the go command builds for.
type Platform struct{ OS, Arch string }

// Standard is the platform of generation, whatever the machine, so that the output is the same everywhere.
var Standard = Platform{"linux", "amd64"}

// Sizes returns nil for an unknown architecture.
func (p Platform) Sizes() types.Sizes { return types.SizesFor("gc", p.Arch) }

// platforms are Go's ports, the commonest first.
var platforms = func() (all []Platform) {
	for _, port := range []string{
		"linux amd64 arm64 386 arm riscv64 ppc64le ppc64 s390x loong64 mips mipsle mips64 mips64le",
		"darwin amd64 arm64", "windows amd64 arm64 386", "freebsd amd64 arm64 386 arm", "netbsd amd64 arm64 386 arm",
		"openbsd amd64 arm64 386 arm", "dragonfly amd64", "solaris amd64", "illumos amd64", "aix ppc64",
		"android arm64 amd64 arm 386", "ios arm64 amd64", "plan9 amd64 386 arm", "js wasm", "wasip1 wasm",
	} {
		words := strings.Fields(port)
		for _, arch := range words[1:] {
			all = append(all, Platform{words[0], arch})
		}
	}
	return all
}()

// A Target is one build of a package.
type Target struct {
	Platform
	Tags    []string
	Release string // the newest version of Go whose files count, such as go1.26

	neverCgo    bool
	experiments []string // their tags; if nil, those of the Go that built baggen
}

// baselines are the tags of each architecture's default feature level.
var baselines = map[string][]string{
	"386": {"386.sse2"}, "amd64": {"amd64.v1"}, "arm": {"arm.5", "arm.6", "arm.7"}, "arm64": {"arm64.v8.0"},
	"mips": {"mips.hardfloat"}, "mipsle": {"mipsle.hardfloat"}, "mips64": {"mips64.hardfloat"}, "mips64le": {"mips64le.hardfloat"},
	"ppc64": {"ppc64.power8"}, "ppc64le": {"ppc64le.power8"}, "riscv64": {"riscv64.rva20u64"}, "wasm": {"wasm.satconv", "wasm.signext"},
}

func (t Target) toolTags() []string {
	if t.experiments == nil {
		t.experiments = experimentsAmong(build.Default.ToolTags)
	}
	return slices.Concat(t.experiments, baselines[t.Arch])
}

func experimentsAmong(tags []string) []string {
	return slices.DeleteFunc(append([]string{}, tags...), func(tag string) bool { return !strings.HasPrefix(tag, "goexperiment.") })
}

func (t Target) has(tag string) bool {
	alsoOS := map[string]string{"android": "linux", "ios": "darwin", "illumos": "solaris"}
	switch tag {
	case t.OS, t.Arch, alsoOS[t.OS], "gc":
		return true
	case "unix":
		return !slices.Contains([]string{"windows", "plan9", "js", "wasip1"}, t.OS)
	}
	return slices.Contains(t.Tags, tag) || slices.Contains(baselines[t.Arch], tag) || slices.Contains(releaseTags(t.Release), tag)
}

// A Need says what a file needs to be part of a build.
type Need int

// The needs, the least first. Whether cgo is on depends on the machine's C compiler, so a package is read
// as if both its files for cgo and its files for no cgo were built. Where they declare one name, the latter wins.
const (
	Nothing Need = iota
	Cgo
	AnotherTarget
)

// NeedOf goes by a file's name and its constraint.
func (t Target) NeedOf(name string, content []byte) Need {
	context := build.Context{
		GOOS: t.OS, GOARCH: t.Arch, Compiler: "gc", BuildTags: t.Tags, ToolTags: t.toolTags(), ReleaseTags: releaseTags(t.Release),
		OpenFile: func(string) (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(content)), nil },
	}
	if matches, err := context.MatchFile("", name); matches || err != nil {
		return Nothing
	}
	context.CgoEnabled = !t.neverCgo
	if matches, _ := context.MatchFile("", name); matches {
		return Cgo
	}
	return AnotherTarget
}
