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

// barColours are for baggen and its peers, in order.
var barColours = []color.Color{color.RGBA{0x00, 0x7d, 0x9c, 0xff}, color.Gray{0x70}, color.Gray{0xc0}}

// chartNames say in words what the headline's workloads are.
var chartNames = map[string]string{"waitFunnel": "many to one", "waitFanIn": "many to many", "wait1": "one to one", "waitN": "one to many"}

func drawChart(path string, rows []measured) error {
	const barWidth = vg.Length(26)
	plot.DefaultFont = font.Font{Typeface: "Liberation", Variant: "Sans"}
	plotter.DefaultFont = plot.DefaultFont
	chart := plot.New()
	chart.Title.Text = fmt.Sprintf("Nanoseconds an item through the calls that wait (lower is better), on %d cores", runtime.NumCPU())
	chart.Legend.Top, chart.Legend.Left = true, true
	var workloads []string
	for _, m := range rows {
		workloads = append(workloads, chartNames[m.workload])
	}
	for i, colour := range barColours {
		var values plotter.Values
		var tops plotter.XYLabels
		for x, m := range rows {
			value := m.results[i].Center
			values = append(values, value)
			tops.XYs, tops.Labels = append(tops.XYs, plotter.XY{X: float64(x), Y: value}), append(tops.Labels, fmt.Sprintf("%.0f", value))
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
		chart.Legend.Add(rows[0].results[i].contender, bars)
	}
	chart.NominalX(workloads...)
	chart.X.Min, chart.X.Max, chart.Y.Max = -0.5, float64(len(rows))-0.5, 1.1*chart.Y.Max
	return saveSVG(chart, path)
}

func saveSVG(chart *plot.Plot, path string) error {
	canvas := vgsvg.New(540, 220)
	chart.Draw(draw.New(canvas))
	var svg strings.Builder
	if _, err := canvas.WriteTo(&svg); err != nil {
		return err
	}
	// Few readers have the font that the text was measured in. Arial has its widths.
	return os.WriteFile(path, []byte(strings.ReplaceAll(svg.String(), "Liberation Sans", "Liberation Sans,Arial,sans-serif")), 0o644)
}
