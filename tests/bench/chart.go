package main

import (
	"fmt"
	"html"
	"math"
	"strings"
)

// The layout of the chart, in pixels.
const (
	chartWidth, chartLeft, chartRight = 820, 190, 710
	chartTop, rowHeight               = 70, 22
	ourColour, theirColour            = "#0072b2", "#d55e00"
)

// chart draws each race as two marks on a logarithmic axis of seconds. A hollow
// mark is a run that was stopped.
func chart(races []race) string {
	low, high := -1.0, 0.0
	for _, r := range races {
		for _, t := range []timing{r.ours, r.theirs} {
			if t.seconds > 0 {
				low, high = min(low, math.Floor(math.Log10(t.seconds))), max(high, math.Ceil(math.Log10(t.seconds)))
			}
		}
	}
	x := func(t timing) float64 {
		return chartLeft + (math.Log10(t.seconds)-low)/(high-low)*(chartRight-chartLeft)
	}
	var parts []string
	add := func(format string, args ...any) { parts = append(parts, fmt.Sprintf(format, args...)) }
	text := func(x float64, y int, anchor, colour, words string) {
		add(`<text x="%.1f" y="%d" text-anchor="%s" fill="%s">%s</text>`, x, y, anchor, colour, html.EscapeString(words))
	}
	mark := func(t timing, y int, colour string) {
		fill := colour
		if t.stopped {
			fill = "white"
		}
		if t.seconds > 0 {
			add(`<circle cx="%.1f" cy="%d" r="5" fill="%s" stroke="%s" stroke-width="2"/>`, x(t), y, fill, colour)
		}
	}
	bottom := chartTop + rowHeight*len(races)
	add(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" font-family="sans-serif" font-size="13" role="img">`, chartWidth, bottom+30)
	add(`<title>Seconds for each workload, in m2lite and in Macaulay2</title><rect width="100%%" height="100%%" fill="white"/>`)
	text(chartLeft, 24, "start", "black", "Seconds for each workload, on a logarithmic scale")
	text(chartLeft, 46, "start", ourColour, "● m2lite")
	text(chartLeft+90, 46, "start", theirColour, "● Macaulay2 (○ stopped at the time limit)")
	text(chartWidth-10, 46, "end", "black", "times faster")
	for power := low; power <= high; power++ {
		tick := timing{seconds: math.Pow(10, power)}
		add(`<path d="M%.1f %dV%d" stroke="#ddd"/>`, x(tick), chartTop-rowHeight/2, bottom-rowHeight/2)
		text(x(tick), bottom+10, "middle", "#555", tick.String())
	}
	for i, r := range races {
		y := chartTop + i*rowHeight
		text(chartLeft-14, y+4, "end", "black", r.name)
		text(chartWidth-10, y+4, "end", "black", r.ratioText())
		if r.ratio() > 0 {
			add(`<path d="M%.1f %dH%.1f" stroke="#999" stroke-width="2"/>`, x(r.ours), y, x(r.theirs))
		}
		mark(r.theirs, y, theirColour)
		mark(r.ours, y, ourColour)
	}
	return strings.Join(parts, "\n") + "\n</svg>\n"
}
