package templates

import (
	"go/types"
	"slices"

	"github.com/baggen-go/baggen/templates/internal/code"
	"github.com/baggen-go/baggen/templates/internal/core"
)

// A Part is a run of bytes in a generated type.
type Part struct {
	Name         string // a field's, or "padding" or "alignment"
	Offset, Size int64  // the offset is within the part around it
	Count        int64  // of an array's elements; 0 if it is no array
	PerItem      int64  // of a slice: the bytes behind it for each item of a run-time capacity
	Parts        []Part // of a struct, or of one element of an array of structs
}

// LayoutOf accounts for every byte of a bag on some target, where its element has the given type.
// It is zero if the bag's numbers or element make no bag.
func LayoutOf(bag Bag, element types.Type, sizes types.Sizes) Part {
	// The block's size is chosen for amd64.
	bag.Block, bag.Element.Type = TraitsOf(bag).Block, element
	checked, err := bag.checkLayout()
	if err != nil || sizes == nil {
		return Part{}
	}
	_, blueprint := bag.blueprint(checked)
	return partOf(bag.Name, blueprint.Whole.Type, sizes)
}

func partOf(name string, t code.Type, sizes types.Sizes) Part {
	part, layout := Part{Name: name, Size: sizes.Sizeof(t.Layout())}, t.Layout()
	if name == "_" {
		part.Name = "padding"
		return part
	}
	if t.Behind() != nil {
		part.PerItem = sizes.Sizeof(t.Behind())
	}
	if array, ok := layout.(*types.Array); ok {
		part.Count, layout = array.Len(), array.Elem()
	}
	if len(t.Fields()) == 0 {
		return part
	}
	var end int64
	alignTo := func(offset int64) {
		if offset > end {
			part.Parts = append(part.Parts, Part{Name: "alignment", Offset: end, Size: offset - end})
		}
	}
	for n, offset := range sizes.Offsetsof(slices.Collect(layout.(*types.Struct).Fields())) {
		alignTo(offset)
		field := t.Fields()[n]
		if core.IsAligner(field) {
			end = offset
			continue
		}
		inner := partOf(code.Either(field.Embedded, "cursor", field.Name), field.Type, sizes)
		inner.Offset, end = offset, offset+inner.Size
		part.Parts = append(part.Parts, inner)
	}
	alignTo(sizes.Sizeof(layout))
	return part
}
