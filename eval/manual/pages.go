package manual

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"m2lite/eval"
)

const generated = "<!-- Generated from the declarations in eval/builtin by `go test ./tests -update`. Do not edit. -->\n\n"

var markdown = strings.NewReplacer(`\`, `\\`, "*", `\*`, "_", `\_`, "<", `\<`, "|", `\|`, "$", `\$`, "[", `\[`, "\n", " ")

// Pages returns the reference manual by file name: one page a topic, and an index.
func Pages(l *eval.Library) map[string]string {
	entries := l.Entries()
	topics := map[string][]*eval.Entry{}
	for _, e := range entries {
		topic := cmp.Or(e.Topic, "operators")
		topics[topic] = append(topics[topic], e)
	}
	pages := map[string]string{}
	index := generated + "# Reference\n\n`help name` prints the same text at the prompt.\n"
	for _, topic := range slices.Sorted(maps.Keys(topics)) {
		file := strings.ToLower(topic) + ".md"
		var page strings.Builder
		fmt.Fprintf(&page, "%s# Reference: %s\n", generated, topic)
		var names []string
		for _, e := range topics[topic] {
			a, _ := lookup(l, entries, e.Name)
			a.writeMarkdown(&page)
			names = append(names, "`"+e.Name+"`")
		}
		pages[file] = page.String()
		index += fmt.Sprintf("\n## [%s](%s)\n\n%s\n", topic, file, strings.Join(names, " "))
	}
	pages["README.md"] = index
	return pages
}

func (a article) writeMarkdown(b *strings.Builder) {
	fmt.Fprintf(b, "\n## `%s`\n", a.name)
	if a.help != "" {
		fmt.Fprintf(b, "\n%s\n", markdown.Replace(a.help))
	}
	for _, s := range a.sections() {
		fmt.Fprintf(b, "\n| %s | |\n| --- | --- |\n", s.title)
		for _, r := range s.rows {
			fmt.Fprintf(b, "| `%s` | %s |\n", strings.ReplaceAll(r.term, "|", `\|`), markdown.Replace(r.help))
		}
	}
	if a.example != "" {
		fmt.Fprintf(b, "\n```m2\n%s\n```\n", a.example)
	}
}
