// Command m2lite is a Macaulay2-compatible interpreter with FastMinors built in.
// Run m2lite --help for its flags, or see docs/command.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"

	"m2lite/eval/builtin"
	"m2lite/lang/source"
	"m2lite/repl"
	"m2lite/repl/replay"
	"m2lite/repl/terminal"
)

const banner = "m2lite " + builtin.Version + " (Macaulay2 " + builtin.Macaulay2Version + " subset, FastMinors). Type help to begin.\n"

func main() {
	o, err := parseFlags(os.Args[1:])
	switch {
	case err != nil:
		fmt.Fprintf(os.Stderr, "error: %v\nSee m2lite --help.\n", err)
		os.Exit(1)
	case o.help:
		fmt.Print(usage)
	case o.version:
		fmt.Println("m2lite", builtin.Version)
	default:
		os.Exit(run(o))
	}
}

func run(o *options) (status int) {
	ctx, p := startProcess(o)
	config := repl.Config{
		Stdout: p.stdout, Stderr: p.stderr, Busy: p.busy,
		Threads: o.threads, PrintWidth: max(o.printWidth, 0),
		CommandLine: os.Args, ScriptCommandLine: o.script,
		NoPrompts: o.noPrompts, StopOnError: o.stop,
	}
	if o.printWidth < 0 && terminal.Is(os.Stdout) {
		config.PrintWidth = terminal.PrintWidth(os.Stdout)
	}
	if o.replay {
		for _, path := range o.transcripts {
			player := replay.NewPlayer(config)
			p.session.Store(player.Session)
			if status = max(status, p.finish(ctx, replayFile(ctx, p, o, player, path))); status > 1 {
				break
			}
		}
		return status
	}
	if !o.noRandomize {
		config.Seed = rand.Int64()
	}
	session := repl.New(config)
	p.session.Store(session)
	return p.finish(ctx, converse(ctx, p, o, session))
}

// converse carries out the files and expressions, and then shows the prompt.
func converse(ctx context.Context, p *process, o *options, session *repl.Session) error {
	var console repl.Console
	for {
		if !o.silent {
			if _, err := fmt.Fprint(p.stdout, banner); err != nil {
				return err
			}
		}
		if err := prepare(ctx, session, o.actions, o.stop); err != nil || o.script != nil {
			return err
		}
		if console == nil {
			console = p.openConsole(o, session)
		}
		if err := session.Run(ctx, console); !errors.Is(err, repl.ErrRestart) {
			return err
		}
		if err := session.Restart(); err != nil {
			session.Report(err)
		}
	}
}

func prepare(ctx context.Context, session *repl.Session, actions []action, stopOnError bool) error {
	for _, a := range actions {
		carryOut := session.Exec
		if a.isFile {
			carryOut = session.Load
		}
		err := carryOut(ctx, a.text)
		if errors.Is(err, repl.ErrRestart) {
			err = errors.New("restart works only at the prompt: here it would run " + a.text + " again for ever")
		}
		if _, exited := errors.AsType[*repl.ExitError](err); exited || err != nil && (stopOnError || ctx.Err() != nil) {
			return err
		} else if err != nil {
			session.Report(err)
		}
	}
	return nil
}

func replayFile(ctx context.Context, p *process, o *options, player *replay.Player, path string) error {
	text, err := source.ReadFile(path)
	if err != nil {
		return err
	}
	steps := replay.Read(text)
	if len(steps) == 0 {
		return fmt.Errorf("%s has no input prompt such as \"i1 :\"; run a script with --script", path)
	}
	if err := prepare(ctx, player.Session, o.actions, true); err != nil {
		return err
	}
	tally, err := player.Play(ctx, steps)
	if err != nil {
		return err
	}
	if _, err = fmt.Fprintf(p.stdout, "\n-- %s: %v\n", path, tally); err == nil && tally.Differ > 0 {
		return &repl.ExitError{Status: 1}
	}
	return err
}
