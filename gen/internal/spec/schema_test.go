package spec

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"

	"github.com/baggen-go/baggen/gen/internal/problem"
)

func compileSchema(t *testing.T, pointer string) *jsonschema.Schema {
	t.Helper()
	schema, err := jsonschema.NewCompiler().Compile("../../../docs/spec.schema.json" + pointer)
	if err != nil {
		t.Fatal(err)
	}
	return schema
}

func mustAgree(t *testing.T, schema *jsonschema.Schema, text string) {
	t.Helper()
	var document any
	if err := yaml.Unmarshal([]byte(text), &document); err != nil {
		t.Fatal(err)
	}
	var problems problem.List
	parse("bag.yaml", text, &problems)
	if bySchema, byParser := schema.Validate(document), problems.Err(); (bySchema == nil) != (byParser == nil) {
		t.Errorf("%s\nthe schema says: %v\nthe parser says: %v", text, bySchema, byParser)
	}
}

func TestSchemaHasTheParsersKeys(t *testing.T) {
	properties := compileSchema(t, "#/definitions/keys").Properties
	for _, row := range keys {
		if properties[string(row.key)] == nil {
			t.Errorf("the schema lacks %s", row.key)
		}
	}
	if len(properties) != len(keys) {
		t.Errorf("the schema has %d keys, and the parser %d", len(properties), len(keys))
	}
}

func TestSchemaAgreesWithTheParser(t *testing.T) {
	schema := compileSchema(t, "")
	const bag, lanes = "element: int\ncapacity: 1\nconsumers: 1\n", "element: int\nconsumers: 1\ncapacity_per_producer: "
	for power := range 26 {
		for _, n := range []int{1<<power - 1, 1 << power, 1<<power + 1} {
			for _, lead := range []string{
				lanes, lanes + "1\nproducers: ", bag + "block: ", bag + "cache_line: ",
				"element: int\nconsumers: 1\ncapacity: ", "element: int\ncapacity: 1\nconsumers: ",
			} {
				mustAgree(t, schema, fmt.Sprint(lead, n))
			}
		}
	}
	texts := []string{
		"element: int\ncapacity: 1", "element: int\nconsumers: 1", "capacity: 1\nconsumers: 1", "element: int\ncapacity: 1\nkind: pool",
		lanes + "unbounded", "element: int\nconsumers: 1\ncapacity: unbounded", "x-a: &a {capacity: 1}\nbags: [{<<: *a, element: int, consumers: 1}]",
	}
	for _, line := range []string{
		"colour: red", "spin: false", "spin: 3", "tests: false", "tests: 3", "header: MIT", "header: [a]", "header: ''", "capacity_per_producer: 1", "name: Größe", "name: a-b", "package: p", "package: 1p", "kind: bag", "kind: x",
		"primitive: swap", "primitive: x", "algorithm: x", "build: a", "build: ''", "imports: [a]", "imports: {a: b}", "imports: a",
		"type_parameters: V any", "type_parameters: ''", "test_arguments: int", "type_parameters: V any\ntest_arguments: int",
		"imports: [[a]]", "bags: []", "bags: [{}]", "bags: [{size: 1}]", "bags: [{bags: [{}]}]",
	} {
		texts = append(texts, bag+line)
	}
	for _, capacity := range []string{"runtime", "size", "config.Depth", "example.com/a-b/v2.Depth", "a.b.c", "2*size", "4k"} {
		texts = append(texts, "element: int\nconsumers: 1\ncapacity: "+capacity, lanes+capacity)
	}
	for _, handles := range []string{"any", "some"} {
		texts = append(texts, bag+"producers: "+handles, "element: int\ncapacity: 1\nconsumers: "+handles)
	}
	for primitive := range primitives {
		texts = append(texts, bag+"primitive: "+string(primitive))
	}
	for algorithm := range algorithms {
		texts = append(texts, bag+"algorithm: "+string(algorithm))
	}
	examples, _ := filepath.Glob("../../../specs/*.yaml")
	for _, path := range examples {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(text))
	}
	for _, text := range texts {
		mustAgree(t, schema, text)
	}
}
