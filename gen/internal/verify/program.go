package verify

import (
	"go/parser"
	"go/token"
	"regexp"

	"github.com/dave/jennifer/jen"

	"github.com/baggen-go/baggen/gen/internal/verify/catalog"
	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
	"github.com/baggen-go/baggen/templates"
)

// stallLimit is how long a generated bag idles before it yields. Both do nothing here, but each length of idling
// would be a state of its own.
var stallLimit = regexp.MustCompile(`(?m)^(\t\S+StallLimit += )\d+`)

// userProgram is a -source file, which holds ints.
func userProgram(bag catalog.Bag, fileName string, source []byte) (explore.Program, error) {
	clause, err := parser.ParseFile(token.NewFileSet(), fileName, source, parser.PackageClauseOnly)
	if err != nil {
		return explore.Program{}, err
	}
	return explore.Program{
		File: vm.File{Name: fileName, Text: stallLimit.ReplaceAll(source, []byte("${1}0"))}, Package: clause.Name.Name, Name: bag.Template().Name,
		Bag: bag.Bag, HasConstructor: bag.AtRuntime(), UserWritten: true,
		Item: jen.Int(),
	}, nil
}

// generatedProgram is what the templates emit for a bag, cut loose from the user's package.
func generatedProgram(bag catalog.Bag, fileName string) (explore.Program, error) {
	template := bag.Template()
	template.Shrunk, template.NoTests = true, true
	template.Declared, template.Methods, template.Build, template.Constant = nil, nil, nil, nil
	p := explore.Program{Package: template.Package, Name: template.Name, Bag: bag.Bag, HasConstructor: bag.AtRuntime()}
	if template.Generic == nil {
		standInForElement(&template, &p)
	} else {
		standInForTypeArguments(&template, &p)
	}
	output, err := templates.Render(template)
	p.File = vm.File{Name: fileName, Text: output.Source}
	return p, err
}
