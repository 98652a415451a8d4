package shards

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
	"github.com/baggen-go/baggen/templates/internal/pacing"
)

func (a emitter) pauseFor(n need) Stmt {
	return When(a.Paces(), B.Do("pace", shardAt(home).Addr(), at, n.flag()))
}

func (a emitter) pace() Stmt {
	if !a.Paces() {
		return nil
	}
	position, pacer := Name("position"), own.Dot("pacer")
	method := a.Method("pace", "keeps a saturated stream from passing its items one by one. It lets the other side get ahead in the shard that a search found.")
	method.Params = Takes(Param("own", PointerTo(a.shardType.Type)), Param("at", Int), Param("seeksRoom", Bool))
	supply := B.Do("supply", at, seeksRoom)
	return method.Body(
		Let(position, Counter(own.Dot("searches")).Advance()),
		IfLet(Let(List(N, Blank), supply), N.AtMost(a.stream.Lead()).And(pacing.IsDue(pacer, position)),
			a.pacer.PauseAndLook(a.stream, pacer, position, List(N, Blank).Set(supply), N),
		),
	)
}

func (a emitter) giveWay() Stmt {
	if !a.Paces() {
		return nil
	}
	method := a.Method("giveWay", "leaves a bag that is nearly always empty, or full, to the other core for a while, if that has been making use of it.")
	method.Params = Takes(Param("watch", PointerTo(a.Word())), Param("pacer", PointerTo(a.pacer.Fields("", "")[0].Type)))
	position, now := Name("position"), Register(Name("watch")).Read()
	return method.Body(Let(position, now), a.pacer.PauseIfDue(a.race, Name("pacer"), position, now.Minus(position)))
}
