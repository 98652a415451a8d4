package shell

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// The code in a type's comment.

func (e *emitter) declarationExample(variable string) string {
	arguments := Either(e.Generic, "[…]", "")
	if e.AtRuntime() {
		return "\t" + variable + " := " + e.Constructor() + arguments + "(1024)"
	}
	return "\tvar " + variable + " " + e.Name + arguments
}

func (e *emitter) producerExample() string {
	switch e.Producers {
	case Any:
		return `	// From any goroutine:
	if err := bag.InsertWait(ctx, item); err != nil { // or Insert, which never waits for room
		return err
	}

	bag.Close() // at the end`
	case 1:
		return `	p, err := bag.Producer()
	if err != nil {
		return err
	}
	go func() {
		defer p.Close()
		for _, item := range items {
			if p.InsertWait(ctx, item) != nil { // or Insert, which never waits for room
				return
			}
		}
	}()`
	}
	handle := e.producer.owner + Either(e.Generic, "[…]", "")
	return `	// Claim every producer first, since the first Close bars new claims.
	var producers []` + handle + `
	for range sources {
		p, err := bag.Producer()
		if err != nil {
			return err
		}
		producers = append(producers, p)
	}
	for i, p := range producers {
		go func(p ` + handle + `, from source) {
			defer p.Close()
			feed(ctx, p, from) // by InsertWait, or Insert, which never waits for room
		}(p, sources[i])
	}`
}

func (e *emitter) consumerExample() string {
	const loop = `.All(ctx) { // from Go 1.23; or TakeWait, or Take, which never waits for an item
		use(item)
	}`
	if e.consumer.open {
		return "\tfor item := range bag" + loop
	}
	return `	c, err := bag.Consumer() // one for each goroutine that takes
	if err != nil {
		return err
	}
	defer c.Release()
	for item := range c` + loop
}
