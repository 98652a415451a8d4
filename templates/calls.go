package templates

import (
	"fmt"

	"github.com/baggen-go/baggen/internal/plan"
)

// CallsOf lists the methods that a bag and its handles get. It is nil if the bag's fields make no bag.
func CallsOf(bag Bag) []string {
	checked, err := bag.checkLayout()
	if err != nil {
		return nil
	}
	return checked.Calls.Names()
}

func (b Bag) listed() plan.Calls {
	if b.AllCalls {
		return plan.EveryCall
	}
	return plan.CallsNamed(b.Calls...)
}

// planned is the bag's plan, without the calls that give way to the user's.
func (b Bag) planned() (plan.Bag, error) {
	if b.AllCalls && len(b.Calls) > 0 {
		return plan.Bag{}, fmt.Errorf("there are both AllCalls and the Calls %q", b.Calls)
	}
	for _, name := range b.Calls {
		if plan.CallsNamed(name) == 0 {
			return plan.Bag{}, fmt.Errorf("%q, of Calls, is none of %s", name, plan.KnownCalls)
		}
	}
	checked, err := plan.New(b.keys())
	if err != nil {
		return checked, err
	}
	return checked.GivingWay(b.declaredCalls())
}

// declaredCalls are those that the package has on the very type that would get them.
func (b Bag) declaredCalls() (declared plan.Calls) {
	note := func(owner string, calls plan.Calls) {
		for _, call := range calls.Each() {
			if b.Methods[owner+"."+call.String()] {
				declared |= call
			}
		}
	}
	onBag := plan.KnownCalls
	if b.Producers != Any {
		onBag &^= plan.ProducerCalls
		note(b.Name+"Producer", plan.ProducerCalls|plan.Close)
	}
	if b.Consumers != Any {
		onBag &^= plan.ConsumerCalls
		note(b.Name+"Consumer", plan.ConsumerCalls)
	}
	note(b.Name, onBag)
	return declared
}
