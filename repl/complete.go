package repl

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"m2lite/eval/manual"
	"m2lite/lang"
)

// Complete returns the word that an unfinished input ends in, and the sorted
// words that it could become: file names inside a string, the options of the
// call that is open, and the names of built-ins and variables.
func (s *Session) Complete(input string) (word string, candidates []string) {
	var calls []string // for each open bracket, the token before it
	var previous, last string
	for t := range lang.Tokens(input) {
		if t.Kind == lang.NewlineToken || t.Kind == lang.CommentToken && t.End < len(input) {
			continue
		}
		previous, last = last, input[t.Start:t.End]
		switch {
		case t.Kind == lang.StringToken && t.Open:
			return s.completeString(strings.TrimPrefix(last, `"`), previous)
		case nesting[last] > 0:
			calls = append(calls, previous)
		case nesting[last] < 0 && len(calls) > 0:
			calls = calls[:len(calls)-1]
		case t.End == len(input) && (t.Kind == lang.NameToken || t.Kind == lang.KeywordToken):
			word, last = last, previous
		}
	}
	if len(calls) > 0 && last == "," {
		candidates = withPrefix(s.optionsOf(calls[len(calls)-1]), word)
	}
	if word == "" {
		return "", candidates
	}
	if len(candidates) > 0 {
		return word, withPrefix(append(s.interp.Names(), candidates...), word)
	}
	return word, withPrefix(append(manual.Names(s.interp.Library), s.interp.Names()...), word)
}

// IsAssigned reports whether a global variable was given a value.
func (s *Session) IsAssigned(name string) bool { return slices.Contains(s.interp.Names(), name) }

func (s *Session) optionsOf(function string) []string {
	var names []string
	if e := s.interp.Library.Lookup(function); e != nil {
		for _, o := range e.Options {
			names = append(names, o.Name+" => ")
		}
	}
	return names
}

func withPrefix(names []string, prefix string) []string {
	names = slices.DeleteFunc(names, func(name string) bool { return !strings.HasPrefix(name, prefix) })
	slices.Sort(names)
	return slices.Compact(names)
}

// completeString completes the text of a string that follows the given token.
func (s *Session) completeString(text, after string) (word string, candidates []string) {
	switch after {
	case "help":
		return text, withPrefix(manual.Names(s.interp.Library), text)
	case "loadPackage", "needsPackage":
		return text, withPrefix([]string{`FastMinors"`}, text)
	}
	folder, word := filepath.Split(text)
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(folder, "~/") {
		folder = home + folder[1:]
	}
	files, _ := os.ReadDir(filepath.Clean(folder)) // a folder that cannot be read has nothing to offer
	for _, file := range files {
		if strings.HasPrefix(file.Name(), ".") && word == "" {
			continue
		}
		if info, err := os.Stat(filepath.Join(folder, file.Name())); err == nil && info.IsDir() {
			candidates = append(candidates, file.Name()+"/")
		} else {
			candidates = append(candidates, file.Name()+`"`)
		}
	}
	return word, withPrefix(candidates, word)
}

var nesting = map[string]int{"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}
