package resolve

import "testing"

func TestOriginIsOnePrintableLine(t *testing.T) {
	if got := (location{}).origin("/specs/a\n\u202eb\r.yaml"); got != ".../a__b_.yaml" {
		t.Errorf("got %q", got)
	}
}

func TestSeesInternalPackages(t *testing.T) {
	from := location{importPath: "m/app"}
	for path, want := range map[string]bool{
		"m/internals":             true,
		"m/internal":              true,
		"m/app/internal/x":        true,
		"m/ap/internal/x":         false,
		"m/internal/x/internal/y": false,
		"internal/abi":            false,
	} {
		if got := from.sees(path); got != want {
			t.Errorf("sees(%q) = %v", path, got)
		}
	}
}
