package pacing

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// A pause in a stream is about as long as the other side needs to fill or drain a quarter of the bag, within limits.
const (
	stepsPerItem  = 32
	shortestPause = 256
	longestPause  = 8192
)

// The items that such a pause must bring to have paid. Only a saturated stream brings the most.
const leastLead, mostLead = 2, 64

// A Pause is a length of idling, and how far ahead the others must get in it.
type Pause struct {
	steps, lead Expr
	consts      []Const
	Fields      Group // of the bag, if its capacity decides these at run time
	Construct   Stmt
}

func fixed(g Subject, name string, steps, lead int, purpose string) Pause {
	length := g.Constant(name+"Pause", Either(g.Shrunk, 1, steps), "idle steps "+purpose)
	ahead := g.Constant(name+"Lead", Either(g.Shrunk, 1, lead), "items that must pass for that to have paid")
	return Pause{steps: length.Expr, lead: ahead.Expr, consts: []Const{length, ahead}}
}

func streamSteps(room int) int { return min(max(stepsPerItem*room, shortestPause), longestPause) }

// InStream is for a call that has caught up with the other side, in a bag with so much room.
func InStream(g Subject, room int) Pause {
	most := fixed(g, "Stream", streamSteps(room), min(max(room/4, leastLead), mostLead), "in which the other side can get ahead")
	if !g.AtRuntime() || !g.Paces() {
		return most
	}
	steps, lead := B.Dot("pause"), B.Dot("lead")
	return Pause{
		steps: steps, lead: lead, consts: most.consts,
		Fields: Group{
			{Name: "pause", Type: Int, Doc: "pause and lead are less than their constants in a small bag. Only the constructor writes them."},
			{Name: "lead", Type: Int},
		},
		Construct: Steps{
			List(steps, lead).Set(List(most.steps, most.lead)),
			If(g.Cap.Below(Number(longestPause/stepsPerItem)),
				steps.Set(Number(stepsPerItem).Times(g.Cap.Expr)),
				lead.Set(g.Cap.Over(Number(4)).Plus(Either(g.Shrunk, One, Number(leastLead)))),
			),
		},
	}
}

// BetweenShards is for a call that has found another shard nearly used up.
func BetweenShards(g Subject, lead int) Pause {
	return fixed(g, "Stream", longestPause, lead, "in which the other side can get ahead")
}

// BatchHaste is what the pause of a batch is divided by.
func BatchHaste(g Subject) Const {
	return g.Constant("BatchHaste", Either(g.Shrunk, 1, 4), "times shorter is the pause of a batch, whose stream may be that much faster")
}

// Over is a part of it.
func (p Pause) Over(haste Expr) Pause {
	p.steps, p.lead = p.steps.Over(haste), p.lead.Over(haste)
	return p
}

// Lead is how far ahead the others must get.
func (p Pause) Lead() Expr { return p.lead }

// AfterRace is for a call that has lost a race on its own side.
func AfterRace(g Subject, steps, lead int) Pause {
	return fixed(g, "Race", steps, lead, "in which the winner of a race keeps the cache line")
}
