package vm

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
)

// What generated programs share. Each mixes all that it computes into one hash.
const generatedHelpers = `
type record struct { a int8; _ [3]byte; b uint32; c [2]int16 }
type valuer interface{ value() int }
func (r record) value() int { return int(r.a) + int(r.c[1]) }
type counter struct { n int; items []uint16; links []*int }
func (c *counter) value() int { c.n++; return c.n }
func (c *counter) grow(x uint16) { c.items = append(c.items, x, x, x); c.links = append(c.links, &c.n) }
func id[T any](x T) T { return x }
func bit(b bool) int { if b { return 1 }; return 0 }
`

const generatedProgram = `
func program%d() (hash uint64) {
	mix := func(x int) { hash = hash*1099511628211 + uint64(x) + 1 }
	var (
		r, q record; array [4]int; slice = []int{1, 2, 3, 4, 5}; c = new(counter); boxed any; v valuer = r
		ch = make(chan int, 2); word atomic.Int32; wide atomic.Uint64; once sync.Once
	)
	%s
	defer func() {
		for _, x := range slice { mix(x) }
		for _, x := range array { mix(x) }
		mix(r.value() + q.value() + v.value() + c.n + int(r.b) + int(word.Load()) + int(wide.Load()) + bit(boxed == nil))
		once.Do(func() { mix(7) })
		close(ch)
		for x := range ch { mix(x) }
	}()
	%s
	return hash + 1
}
`

var integerTypes = []string{
	"int", "int8", "int16", "int32", "int64", "uint", "uint8", "uint16", "uint32", "uint64", "uintptr",
}

// In these, <T> is an expression of type T, <cond> a condition, <small> a number below 4, and <block> more statements.
var statementForms = []string{
	"mix(<int>)",
	"if <cond> { <block> } else { <block> }",
	"for i := range <small> { if <cond> { continue }; mix(i); <block> }",
	"switch <small> { case 0: <block>; fallthrough; case 1: mix(3); default: <block> }",
	"func() { defer mix(<int>); defer func() { <block> }(); <block> }()",
	"r = record{a: <int8>, b: <uint32>}; q.c[<small>%2] = <int16>",
	"r, q = q, r; mix(bit(r == q))",
	"array[<small>], array[<small>] = <int>, <int>",
	"for i, x := range array { array[3-i] += x }",
	"{ saved := array; saved[<small>]++; mix(bit(saved == array)) }",
	"mix(copy(slice[<small>:], slice[<small>:]))",
	"clear(slice[<small>:][:1])",
	"for range 9 * <small> { c.grow(<uint16>) }; mix(cap(c.items) + cap(c.links))",
	"mix(bit(boxed == any(q)) + bit(boxed == id(boxed)))",
	"switch x := boxed.(type) { case int8: mix(int(x)); case valuer: mix(x.value()); case nil: mix(5) }",
	"v = c", "v = &r", "{ method := r.value; r.a++; mix(method()) }",
	"{ var later []func(); for i := 0; i < 2; i++ { later = append(later[:i:i], func() { mix(i) }) }; later[0]() }",
	"select { case ch <- <int>: default: mix(9) }",
	"select { case x, ok := <-ch: mix(x + bit(ok)); default: }",
	"mix(int(word.Add(<int32>))); mix(int(word.And(<int32>)))",
	"mix(int(wide.Swap(<uint64>))); mix(bit(wide.CompareAndSwap(<uint64>, 1)))",
	"once.Do(func() { mix(<int>) })",
	"mix(bits.Len32(<uint32>) + bits.OnesCount64(<uint64>) + bits.TrailingZeros32(<uint32>))",
	"*(*uint32)(unsafe.Pointer(&r.b)) += <uint32>",
}

// These can panic, or depend on what Go leaves open.
var riskyForms = []string{
	"{ part := slice[<small>:4:5]; part = append(part, <int>); mix(len(part) + cap(part)) }",
	"slice = append(slice, array[:<small>]...); mix(cap(slice))",
	"mix(cap(append(make([]int16, <small>), <int16>)))",
	"mix(slice[<uint8>%7])",
	"mix(c.n*3 + c.value())",
	"array[c.n&3] = c.value()",
	"{ pair := []int{c.n, c.value()}; mix(pair[0]) }",
	"boxed = <int8>", "boxed = r", "boxed = slice",
	"mix(bit(new(struct{}) == id(new(struct{}))))",
}

// In these, T is the expression's own type, and U any other.
var expressionForms = []string{
	"(<T> + <T>)", "(<T> - <T>)", "(<T> * <T>)", "(<T> / (<T> | 1))", "(<T> % (<T> | 1))",
	"(<T> & <T>)", "(<T> | <T>)", "(<T> ^ <T>)", "(<T> &^ <T>)", "(-<T>)", "(^<T>)",
	"(<T> << (<U> & 71))", "(<T> >> (<U> & 71))", "(<T> >> <uint64>)",
	"T(<U>)", "T(<U>)", "min(<T>, <T>)", "max(<T>, <T>, <T>)",
}

var hole = regexp.MustCompile(`<\w+>`)

// A generator writes sequential programs.
type generator struct{ *rand.Rand }

func (g generator) oneOf(forms ...string) string { return forms[g.IntN(len(forms))] }

func (g generator) fill(form string, depth int) string {
	return hole.ReplaceAllStringFunc(form, func(name string) string {
		switch name = strings.Trim(name, "<>"); name {
		case "block":
			return g.statement(depth - 1)
		case "small":
			return g.fill("int(<uint8> % 4)", 1)
		case "cond":
			t := "<" + g.oneOf(integerTypes...) + ">"
			return g.fill(t+g.oneOf(" < ", " <= ", " > ", " >= ", " == ", " != ")+t, depth)
		}
		if depth <= 0 {
			return "a" + name
		}
		typed := strings.NewReplacer("T", name, "U", g.oneOf(integerTypes...))
		return g.fill(typed.Replace(g.oneOf(expressionForms...)), depth-1)
	})
}

func (g generator) statement(depth int) string {
	if depth <= 0 || g.IntN(3) == 0 {
		t := g.oneOf(integerTypes...)
		return g.fill(fmt.Sprintf("a%s %s <%[1]s>; mix(int(a%[1]s))", t, g.oneOf("=", "+=", "^=")), 2)
	}
	if g.IntN(8) == 0 {
		return g.fill(g.oneOf(riskyForms...), depth)
	}
	return g.fill(g.oneOf(statementForms...), depth)
}

func (g generator) program(number int) string {
	var variables, statements []string
	for _, t := range integerTypes {
		value := []uint64{0, 1, 1 << 7, 1 << 31, 1 << 63, 1<<64 - 1, g.Uint64(), g.Uint64(), g.Uint64()}[g.IntN(9)]
		variables = append(variables, fmt.Sprintf("a%s := %[1]s(id(uint64(%d))); _ = a%[1]s", t, value))
	}
	for range 12 {
		statements = append(statements, g.statement(2))
	}
	return fmt.Sprintf(generatedProgram, number, strings.Join(variables, "\n"), strings.Join(statements, "\n"))
}
