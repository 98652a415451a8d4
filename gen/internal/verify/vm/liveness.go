package vm

import (
	"maps"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// A saved state holds only the locals that can still be read. Dead ones would tell equal states apart.

// findLiveOut returns the values that are live at the end of each block.
func (f *function) findLiveOut() []map[ssa.Value]bool {
	out := make([]map[ssa.Value]bool, len(f.source.Blocks))
	for i := range out {
		out[i] = map[ssa.Value]bool{}
	}
	for changed := true; changed; {
		changed = false
		for _, block := range slices.Backward(f.source.Blocks) {
			in := f.liveBefore(block.Instrs[0], out[block.Index])
			for edge, predecessor := range block.Preds {
				live := out[predecessor.Index]
				before := len(live)
				maps.Copy(live, in)
				for _, phi := range phis(block) {
					live[phi.Edges[edge]] = true
				}
				changed = changed || len(live) > before
			}
		}
	}
	return out
}

func phis(block *ssa.BasicBlock) (found []*ssa.Phi) {
	for _, in := range block.Instrs {
		if phi, ok := in.(*ssa.Phi); ok {
			found = append(found, phi)
		}
	}
	return found
}

func (f *function) liveBefore(at ssa.Instruction, atEnd map[ssa.Value]bool) map[ssa.Value]bool {
	live := maps.Clone(atEnd)
	for _, in := range slices.Backward(at.Block().Instrs) {
		if value, ok := in.(ssa.Value); ok {
			delete(live, value)
		}
		if _, isPhi := in.(*ssa.Phi); !isPhi {
			for _, operand := range in.Operands(nil) {
				live[*operand] = true
			}
		}
		for _, r := range f.rereads[in] {
			live[r.load] = true
			for _, redone := range r.redo {
				for _, operand := range redone.Operands(nil) {
					live[*operand] = true
				}
			}
		}
		if in == at {
			break
		}
	}
	return live
}

// liveWords lists the frame's words that matter when the instruction at pc is next.
func (f *function) liveWords(pc int) []int {
	in := f.code[pc]
	if in.live == nil {
		slots := slices.Clone(f.deferSlots)
		for value := range f.liveBefore(in.source, f.liveOut[in.source.Block().Index]) {
			slots = append(slots, f.slots[value])
		}
		in.live = []int{}
		for _, slot := range slots {
			for i := range slot.size {
				in.live = append(in.live, slot.at+i)
			}
		}
		slices.Sort(in.live)
	}
	return in.live
}
