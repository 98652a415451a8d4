package load

import "testing"

func TestSeesInternalPackages(t *testing.T) {
	from := Location{ImportPath: "m/app"}
	for path, want := range map[string]bool{
		"m/internals":             true,
		"m/internal":              true,
		"m/app/internal/x":        true,
		"m/ap/internal/x":         false,
		"m/internal/x/internal/y": false,
		"internal/abi":            false,
	} {
		if got := from.Sees(path); got != want {
			t.Errorf("sees(%q) = %v", path, got)
		}
	}
}
