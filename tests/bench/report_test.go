package main

import (
	"context"
	"encoding/xml"
	"regexp"
	"strings"
	"testing"
)

func TestListSelectsRowsByName(t *testing.T) {
	var out strings.Builder
	s := settings{filter: regexp.MustCompile(`^figure2/degree[45]/Cof|^workloads/det-`), runs: 1, list: true}
	if err := s.run(context.Background(), &out); err != nil {
		t.Fatal(err)
	}
	if want := "workloads/det-dense\nfigure2/degree4/Cofactor\nfigure2/degree5/Cofactor\n"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
}

func TestChartShowsAStoppedRunAsABound(t *testing.T) {
	svg := chart([]race{
		{row{name: "a<b"}, timing{seconds: 0.002}, timing{seconds: 60, stopped: true}},
		{row{name: "alone"}, timing{seconds: 0.5}, timing{}},
	})
	var drawing struct {
		Marks []struct{} `xml:"circle"`
	}
	if err := xml.Unmarshal([]byte(svg), &drawing); err != nil || len(drawing.Marks) != 3 || !strings.Contains(svg, ">over 30000<") {
		t.Errorf("%d marks (%v) in\n%s", len(drawing.Marks), err, svg)
	}
}
