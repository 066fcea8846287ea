package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"m2lite/ring/work/memory"
)

const usage = `usage: m2lite [FLAG | FILE]...      load the files, then show the prompt
       m2lite --script FILE ARG...  run a file and exit
       m2lite --replay FILE...      run printed transcripts and compare their outputs

  -e EXPR            evaluate EXPR, in its place among the files
  --script FILE      implies --stop and --silent; the ARGs are in scriptCommandLine
  --stop             exit with status 1 at the first error
  --silent           no banner
  --no-randomize     start with the random seed 0
  --no-readline      no line editing, colour or progress line
  --no-prompts       no input prompts
  --print-width N    wrap output at N columns (default: the window's; 0: never)
  --threads N        use at most N threads (default: all cores)
  --max-memory SIZE  stop a computation that needs more, such as 500M or 8G
                     (default: GOMEMLIMIT, else most of the machine's or the job's)
  -q, --no-debug     accepted as in Macaulay2; there is no init.m2 and no debugger
  --help, --version
`

type options struct {
	actions     []action // -e and files, in order
	transcripts []string
	script      []string // the file and its arguments

	help, version, replay, stop, silent bool
	noRandomize, noReadline, noPrompts  bool

	printWidth int // -1 follows the window
	threads    int
	maxMemory  int64
}

// An action is an expression to evaluate or a file to load.
type action struct {
	text   string
	isFile bool
}

// parseFlags reads a command line as Macaulay2 does: flags and files in any
// order, which the package flag cannot do.
func parseFlags(args []string) (*options, error) {
	o := &options{printWidth: -1}
	switches := map[string]*bool{
		"--help": &o.help, "-h": &o.help, "--version": &o.version, "--replay": &o.replay,
		"--stop": &o.stop, "--silent": &o.silent,
		"--no-randomize": &o.noRandomize, "--no-readline": &o.noReadline, "--no-prompts": &o.noPrompts,
		// These turn off what m2lite does not have.
		"-q": new(bool), "--no-debug": new(bool), "--no-preload": new(bool),
	}
	setters := map[string]func(string) error{
		"-e":            func(s string) error { o.actions = append(o.actions, action{text: s}); return nil },
		"--print-width": func(s string) error { return parseCount(&o.printWidth, s, 0) },
		"--threads":     func(s string) error { return parseCount(&o.threads, s, 1) },
		"--max-memory":  func(s string) (err error) { o.maxMemory, err = memory.Parse(s); return err },
		"--script": func(s string) error {
			o.script, args = append([]string{s}, args...), nil
			o.actions, o.stop, o.silent = append(o.actions, action{s, true}), true, true
			return nil
		},
	}
	for len(args) > 0 {
		arg := args[0]
		args = args[1:]
		name, argument, joined := strings.Cut(arg, "=")
		switch set := setters[name]; {
		case switches[arg] != nil:
			*switches[arg] = true
		case set != nil:
			if !joined {
				if len(args) == 0 {
					return nil, fmt.Errorf("%s needs an argument", name)
				}
				argument, args = args[0], args[1:]
			}
			if err := set(argument); err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
		case strings.HasPrefix(arg, "-"):
			return nil, fmt.Errorf("unrecognized command line option: %s", arg)
		case o.replay:
			o.transcripts = append(o.transcripts, arg)
		default:
			o.actions = append(o.actions, action{arg, true})
		}
	}
	return o, o.checkReplay()
}

// checkReplay lets --replay follow its files, and refuses what makes no sense with it.
func (o *options) checkReplay() error {
	if !o.replay || o.help {
		return nil
	}
	if o.script != nil {
		return errors.New("--replay and --script exclude each other")
	}
	if len(o.transcripts) == 0 {
		o.actions = slices.DeleteFunc(o.actions, func(a action) bool {
			if a.isFile {
				o.transcripts = append(o.transcripts, a.text)
			}
			return a.isFile
		})
	}
	if len(o.transcripts) == 0 {
		return errors.New("--replay needs a transcript")
	}
	return nil
}

func parseCount(count *int, text string, least int) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < least {
		return fmt.Errorf("%q is not a whole number of at least %d", text, least)
	}
	*count = n
	return nil
}
