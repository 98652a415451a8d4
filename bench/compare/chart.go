//go:build generated

package main

import (
	"fmt"
	"image/color"
	"os"
	"runtime"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// barColours are for the capacities, the smallest first.
var barColours = []color.Color{color.Gray{0xc0}, color.Gray{0x80}, color.RGBA{0x5d, 0xb8, 0xd0, 0xff}, color.RGBA{0x00, 0x6d, 0x8c, 0xff}}

func (g grid) drawChart(path string) error {
	const barWidth = vg.Length(20)
	plot.DefaultFont = font.Font{Typeface: "Liberation", Variant: "Sans"}
	plotter.DefaultFont = plot.DefaultFont
	chart := plot.New()
	chart.Title.Text = fmt.Sprintf("A bag's time over a channel's (lower is better), on %d cores", runtime.NumCPU())
	chart.Legend.Top = true
	level := plotter.NewFunction(func(float64) float64 { return 1 })
	level.Dashes = []vg.Length{3, 3}
	chart.Add(level)
	for i, colour := range barColours {
		var values plotter.Values
		var tops plotter.XYLabels
		for x, workload := range g.workloads {
			value, _ := g.ratio(g.capacities[i], workload)
			values = append(values, value)
			tops.XYs, tops.Labels = append(tops.XYs, plotter.XY{X: float64(x), Y: value}), append(tops.Labels, fmt.Sprintf("%.1f", value))
		}
		bars, err := plotter.NewBarChart(values, barWidth)
		if err != nil {
			return err
		}
		bars.Color, bars.LineStyle.Width, bars.Offset = colour, 0, barWidth*vg.Length(2*i+1-len(barColours))/2
		labels, err := plotter.NewLabels(tops)
		if err != nil {
			return err
		}
		labels.Offset = vg.Point{X: bars.Offset, Y: 3}
		for n := range labels.TextStyle {
			labels.TextStyle[n].XAlign = text.XCenter
		}
		chart.Add(bars, labels)
		chart.Legend.Add(g.capacities[i], bars)
	}
	chart.NominalX(g.headings()...)
	chart.X.Min, chart.X.Max, chart.Y.Max = -0.5, float64(len(g.workloads))-0.5, 1.5*chart.Y.Max
	return saveSVG(chart, path)
}

func saveSVG(chart *plot.Plot, path string) error {
	canvas := vgsvg.New(660, 260)
	chart.Draw(draw.New(canvas))
	var svg strings.Builder
	if _, err := canvas.WriteTo(&svg); err != nil {
		return err
	}
	// Few readers have the font that the text was measured in. Arial has its widths.
	return os.WriteFile(path, []byte(strings.ReplaceAll(svg.String(), "Liberation Sans", "Liberation Sans,Arial,sans-serif")), 0o644)
}
