package conformance

// These make one call each, and describe it to the model.

func callInsert(p Producer, item int) call {
	return call{method: insert, item: item, ok: p.Insert(item)}
}

func callTake(c Consumer) call {
	item, ok := c.Take()
	return call{method: take, item: item, ok: ok}
}

func callPeek(c Consumer) call {
	item, ok := c.(Peeker).Peek()
	return call{method: peek, item: item, ok: ok}
}

func callInsertEvict(bag Evictor, item int) call {
	dropped, ok := bag.InsertEvict(item)
	return call{method: insertEvict, item: item, dropped: dropped, ok: ok}
}

func callClose(bag Bag) call {
	bag.Close()
	return call{method: closeBag}
}

func callClosed(bag Bag) call { return call{method: askClosed, ok: bag.Closed()} }

func callRelease(p caller[Producer]) call {
	p.release()
	return call{method: releaseProducer}
}
