package load

import (
	"fmt"
	"go/build"
	"go/version"
	"slices"
)

// builtWith is the release of Go whose syntax and types baggen knows.
var builtWith = build.Default.ReleaseTags[len(build.Default.ReleaseTags)-1]

// Release is the newest release of Go that the module's files can count on. It does not depend on
// the go command, so that the output is the same without one.
func (m Module) Release() string { return newest(builtWith, m.Go) }

func newest(versions ...string) string {
	return version.Lang(slices.MaxFunc(versions, version.Compare))
}

func releaseTags(release string) []string {
	const mostAhead = 100 // a go line may say anything
	tags := slices.Clip(build.Default.ReleaseTags)
	for range mostAhead {
		next := fmt.Sprint("go1.", len(tags)+1)
		if version.Compare(next, release) > 0 {
			break
		}
		tags = append(tags, next)
	}
	return tags
}

// outdated returns advice if any of the versions is newer than baggen, and else nil.
func outdated(versions ...string) error {
	if wanted := newest(append(versions, builtWith)...); wanted != builtWith {
		return fmt.Errorf("baggen was built with %s, and this code is for %s; rebuild baggen with %[2]s", builtWith, wanted)
	}
	return nil
}
