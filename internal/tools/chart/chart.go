// Package chart draws the plots of the docs, and rewrites their generated tables.
// Only the tools behind `make bench` and `make claims` use it.
package chart

import (
	"bytes"
	"fmt"
	"image/color"
	"os"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// A Panel is one plot. Its vertical axis starts at 0 unless it is logarithmic.
type Panel struct {
	Title, X, Y string
	LogLog      bool
	Lines       []Line
}

// A Line is a named series.
type Line struct {
	Name   string
	Points []Point
}

// A Point has an error bar unless Error is 0.
type Point struct{ X, Y, Error float64 }

// Len, XY and YError are what package plotter asks of data.
func (l Line) Len() int                         { return len(l.Points) }
func (l Line) XY(i int) (x, y float64)          { return l.Points[i].X, l.Points[i].Y }
func (l Line) YError(i int) (low, high float64) { return l.Points[i].Error, l.Points[i].Error }

// Okabe and Ito's colours, which the colour-blind can tell apart. Lines differ in their marks too.
var colours = []color.RGBA{
	{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {0, 0, 0, 255},
	{230, 159, 0, 255},
}

// Save writes the panels, so many to a row, as SVG. The first has the legend.
func Save(path string, perRow int, panels ...Panel) error {
	plot.DefaultFont = font.Font{Typeface: "Liberation", Variant: "Sans"}
	rows := make([][]*plot.Plot, (len(panels)+perRow-1)/perRow)
	for i := range rows {
		rows[i] = make([]*plot.Plot, perRow)
	}
	for i, panel := range panels {
		p, err := panel.plot(i == 0)
		if err != nil {
			return err
		}
		rows[i/perRow][i%perRow] = p
	}
	width, height := vg.Points(310), vg.Points(230)
	if len(panels) == 1 {
		width = 540
		height = 360
	}
	canvas := vgsvg.New(width*vg.Length(perRow), height*vg.Length(len(rows)))
	whole := draw.New(canvas)
	whole.SetColor(color.White)
	whole.Fill(whole.Rectangle.Path())
	tiles := draw.Tiles{Rows: len(rows), Cols: perRow, PadX: 16, PadY: 16, PadTop: 6, PadBottom: 6, PadLeft: 6, PadRight: 12}
	for i, row := range plot.Align(rows, tiles, whole) {
		for j, tile := range row {
			if rows[i][j] != nil {
				rows[i][j].Draw(tile)
			}
		}
	}
	var svg bytes.Buffer
	if _, err := canvas.WriteTo(&svg); err != nil {
		return err
	}
	return os.WriteFile(path, svg.Bytes(), 0o644)
}

func (panel Panel) plot(legend bool) (*plot.Plot, error) {
	p := plot.New()
	p.Title.Text = panel.Title
	p.X.Label.Text = panel.X
	p.Y.Label.Text = panel.Y
	p.Legend.Top = true
	for i, series := range panel.Lines {
		line, marks, err := plotter.NewLinePoints(series)
		if err != nil {
			return nil, err
		}
		bars, err := plotter.NewYErrorBars(series)
		if err != nil {
			return nil, err
		}
		colour := colours[i%len(colours)]
		line.Color = colour
		marks.Color = colour
		bars.Color = colour
		marks.Shape = plotutil.Shape(i)
		bars.CapWidth = 0
		p.Add(line, marks, bars)
		if legend {
			p.Legend.Add(series.Name, line, marks)
		}
	}
	if panel.LogLog {
		p.X.Scale = plot.LogScale{}
		p.Y.Scale = plot.LogScale{}
		p.X.Tick.Marker = plot.LogTicks{Prec: -1}
		p.Y.Tick.Marker = plot.LogTicks{Prec: -1}
		p.Y.Max *= 4 // room for the legend
		return p, nil
	}
	p.Y.Min = 0
	if legend {
		p.Y.Max *= 1.7 // room for the legend
	}
	return p, nil
}

// Table returns a Markdown table whose first row is its header.
func Table(rows [][]string) string {
	var text strings.Builder
	for i, row := range rows {
		text.WriteString("| " + strings.Join(row, " | ") + " |\n")
		if i == 0 {
			text.WriteString(strings.Repeat("|---", len(row)) + "|\n")
		}
	}
	return text.String()
}

// Replace puts the text between the page's two generated marks.
func Replace(path, text string) error {
	const begin, end = "<!-- generated -->\n", "<!-- /generated -->"
	page, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	before, rest, _ := strings.Cut(string(page), begin)
	_, after, found := strings.Cut(rest, end)
	if !found {
		return fmt.Errorf("%s has no place for generated text", path)
	}
	return os.WriteFile(path, []byte(before+begin+"\n"+text+"\n"+end+after), 0o644)
}
