package gen

import (
	"fmt"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/templates"
)

func describeLayout(whole templates.Part, target load.Platform) string {
	var text strings.Builder
	var perItem int64
	var list func(parts []templates.Part, indent string)
	list = func(parts []templates.Part, indent string) {
		for _, part := range parts {
			name := part.Name
			if part.Count > 0 {
				name += fmt.Sprintf(": %d × %d", part.Count, part.Size/part.Count)
			}
			if perItem += part.PerItem; part.PerItem > 0 {
				name += fmt.Sprintf(": points to capacity × %d", part.PerItem)
			}
			fmt.Fprintf(&text, "  %10d %10d  %s%s\n", part.Offset, part.Size, indent, name)
			list(part.Parts, indent+"  ")
		}
	}
	fmt.Fprintf(&text, "  %10s %10s  %s\n", "offset", "bytes", "field; an indented one is within the one above, or within each of its elements")
	list(whole.Parts, "")
	fmt.Fprintf(&text, "  %10s %10d  bytes on %s", "total", whole.Size, target.Arch)
	if perItem > 0 {
		fmt.Fprintf(&text, ", and %d for each item of the capacity", perItem)
	}
	text.WriteString("\n")
	return text.String()
}
