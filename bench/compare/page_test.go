//go:build generated

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/bench/loops"
)

// steady is a result whose rounds all gave the same value.
func steady(contender string, value float64) result {
	return result{contender, summarize([]float64{value, value, value, value, value, value})}
}

func mustPublish(t *testing.T, dir string, rows []measured, run string) {
	t.Helper()
	manual, err := readPage(dir)
	if err == nil {
		err = manual.publish(rows, run)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestPublishFillsTheManualsPage(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("../../docs")); err != nil {
		t.Fatal(err)
	}
	var rows []measured
	for _, row := range loops.Rows {
		m := measured{table: row.Table, setting: row.Setting, workload: row.Workload}
		for i, contender := range row.Contenders {
			value := []float64{10, 25, 5, 400, 9, 9}[i]
			m.results = append(m.results, steady(contender.Name, value))
		}
		rows = append(rows, m)
	}
	mustPublish(t, dir, rows, "a test run\n")
	for file, want := range map[string]string{
		"performance.md": "| capacity 8" + strings.Repeat(" | **2.50**", 6) + " |\n",
		"speed.svg":      ">2.5</text>",
	} {
		if got, err := os.ReadFile(filepath.Join(dir, file)); err != nil || !strings.Contains(string(got), want) {
			t.Errorf("%s lacks %q (error: %v)", file, want, err)
		}
	}
}

func TestAHeavyLossKeepsItsDigits(t *testing.T) {
	row := measured{table: "pools", results: []result{steady("baggen", 4000), steady("channel", 18)}}
	if got, want := row.figure(row.results[1]), "18.0 ±0% (**0.0045×**)"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestThePageHasRatiosAndMarksRoughOnes(t *testing.T) {
	noisy := result{"noisy", summarize([]float64{1, 3, 5, 5, 7, 9})}
	row := measured{table: "open", workload: "pair", results: []result{steady("baggen", 10), steady("slow", 250), noisy}}
	if got, want := markdown([]measured{row}), "| pair | 10.0 | 25× | **≈0.50×** |\n"; !strings.HasSuffix(got, want) {
		t.Errorf("got %q, want it to end in %q", got, want)
	}
}

func TestPublishingOneTableLeavesTheRestAndAddsNoRow(t *testing.T) {
	const others = "<!-- run -->\nkept\n<!-- end -->\n<!-- grid -->\nkept\n<!-- end -->\n"
	dir := t.TempDir()
	path := filepath.Join(dir, "performance.md")
	if err := os.WriteFile(path, []byte(others+"<!-- tail -->\n| Take | stale |\n<!-- end -->\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	rows := []measured{{table: "tail", workload: "Take", results: []result{steady("channel", 4)}}}
	mustPublish(t, dir, append(rows, measured{table: "tail", workload: "Insert", results: rows[0].results}), "")
	want := others + "<!-- tail -->\n\n" + markdown(rows) + "\n<!-- end -->\n"
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("got %q, want %q (error: %v)", got, want, err)
	}
	if _, err := os.Stat(filepath.Join(dir, "speed.svg")); err == nil {
		t.Error("the chart was drawn without its table")
	}
}
