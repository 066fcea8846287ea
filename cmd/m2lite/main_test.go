package main

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
	"unicode/utf16"
)

// The tests run this very binary as the command.
const asCommand = "M2LITE_TEST_AS_COMMAND"

// patience ends a test that would otherwise hang.
const patience = time.Minute

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
		return
	}
	os.Exit(m.Run())
}

// command returns m2lite with dir as its working, home and state folder.
// $M2LITE_TEST_EXEC names an emulator, as the flag -exec of go test does.
func command(t *testing.T, dir string, args ...string) *exec.Cmd {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	t.Cleanup(cancel)
	args = append(append(strings.Fields(os.Getenv("M2LITE_TEST_EXEC")), self), args...)
	cmd := exec.CommandContext(ctx, args[0], args[1:]...)
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), asCommand+"=1", "HOME="+dir, "XDG_STATE_HOME="+dir, "TERM=xterm", "NO_COLOR=1")
	return cmd
}

func folderWith(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func wide(text string) string {
	saved := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(strings.ReplaceAll(text, "\n", "\r\n"))) {
		saved = append(saved, byte(unit), byte(unit>>8))
	}
	return string(saved)
}

func TestCommandLine(t *testing.T) {
	t.Parallel()
	dir := folderWith(t, map[string]string{
		"args.m2":      "#!/usr/bin/env -S m2lite --script\nprint scriptCommandLine\n1+1\n",
		"fails.m2":     "a = 5\n1/0\na = 6\n",
		"thèse 2.m2":   wide("α = 3\nprint(αˆ2 − 1)"),
		"loads.m2":     `load "thèse 2.m2"`,
		"good.txt":     "  i3 : n + 1\n  o3 = 3\n",
		"wide.txt":     wide("i1 : 1+1\n\no1 = 2"),
		"restarts.m2":  "restart\n",
		"unclosed.m2":  "print 1\nf(2,\n",
		"not a log.m2": "1+1\n",
	})
	for _, c := range []struct {
		args   []string
		stdin  string
		want   string
		status int
	}{
		{[]string{"--version"}, "", "m2lite ", 0},
		{[]string{"--help"}, "", "--max-memory", 0},
		{[]string{"--texmacs"}, "", "unrecognized command line option: --texmacs", 1},
		{[]string{"--threads", "0"}, "", "--threads", 1},
		{[]string{"--print-width"}, "", "needs an argument", 1},
		{nil, `version#?"m2lite"`, "help to begin.\n\ni1 : version#?\"m2lite\"\n\no1 = true\n", 0},
		{[]string{"-e", "print(printWidth, allowableThreads)", "--threads=3", "--print-width", "50"}, "", "(50, 3)", 0},
		{[]string{"-e", "print random 100", "--no-randomize"}, "", "\n24\n", 0},
		{[]string{"--script", "args.m2", "-e", "b c"}, "", "{args.m2, -e, b c}\n", 0},
		{[]string{"--script", "fails.m2"}, "", "fails.m2:2:2:(3): error: ", 1},
		{[]string{"--script", "unclosed.m2"}, "", "1\nunclosed.m2:2:2:(3): error: ", 1},
		{[]string{"--script", "missing.m2"}, "", "missing.m2", 1},
		{[]string{"--script", "restarts.m2"}, "", "restart works only at the prompt", 1},
		{[]string{"fails.m2", "-q", "--no-debug"}, "a", "o1 = 5", 0},
		{[]string{"fails.m2", "--stop"}, "a", "error", 1},
		{[]string{"--stop"}, "1/0", "stdio:1:2:(3): error: ", 1},
		{nil, "1 + )\n7", "o1 = 7", 0},
		{[]string{"-e", `print(getenv "TERM" | getenv "M2LITE_UNSET" | ".")`}, "", "xterm.\n", 0},
		{[]string{"-e", "exit 7"}, "", "", 7},
		{[]string{"-e", "b = 2"}, "a = b = 1\nrestart\na + b * 0 === null\nprint(a, b)", "\n(a, 2)\n", 0},
		{[]string{"--script", "loads.m2"}, "", "8\n", 0},
		{[]string{"thèse 2.m2"}, wide("α + 1\n"), "o1 = 4", 0},
		{[]string{"--replay", "good.txt", "wide.txt", "-e", "n = 2"}, "", "-- wide.txt: 1 same, 0 differ, 0 depend on the seed", 0},
		{[]string{"-e", "n = 3", "--replay", "good.txt", "wide.txt"}, "", "-- good.txt: 0 same, 1 differ", 1},
		{[]string{"not a log.m2", "--replay"}, "", "has no input prompt", 1},
		{[]string{"--max-memory", "60M"}, "s = \"x\"\nwhile true do s = s | s\ns = 7", "60 MiB (see --max-memory)", 0},
		{[]string{"--max-memory", "60M"}, "L = {}\nwhile true do L = {L, 1:L}\nL = 7", "o3 = 7", 0},
	} {
		t.Run(strings.Join(c.args, " "), func(t *testing.T) {
			t.Parallel()
			cmd := command(t, dir, c.args...)
			cmd.Stdin = strings.NewReader(c.stdin)
			output, _ := cmd.CombinedOutput()
			if got := cmd.ProcessState.ExitCode(); got != c.status || !strings.Contains(string(output), c.want) {
				t.Errorf("status %d and\n%s\nwant status %d and %q", got, output, c.status, c.want)
			}
		})
	}
}

func TestSeedIsFreshAtEachStart(t *testing.T) {
	t.Parallel()
	draw := func() string {
		output, err := command(t, t.TempDir(), "--silent", "-e", "print random(2^64); exit 0").Output()
		if err != nil {
			t.Fatal(err)
		}
		return string(output)
	}
	if first := draw(); first == draw() {
		t.Errorf("drew %s twice", first)
	}
}

func TestFilesAreFlushedHoweverAScriptEnds(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot send signals")
	}
	for name, c := range map[string]struct {
		ending string
		status int
	}{
		"end": {"", 0}, "exit": {"exit 3", 3}, "error": {"1/0", 1},
		"interrupt": {"while true do 0", 130}, "closed pipe": {"while true do print 1", 141},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := folderWith(t, map[string]string{"a.m2": "\"out\" << 42\nprint \"ready\"\n" + c.ending})
			cmd := command(t, dir, "--script", "a.m2")
			var stderr strings.Builder
			cmd.Stderr = &stderr
			stdout, err := cmd.StdoutPipe()
			check(t, err)
			check(t, cmd.Start())
			_, err = bufio.NewReader(stdout).ReadString('\n')
			check(t, err)
			if check(t, stdout.Close()); name == "interrupt" {
				check(t, cmd.Process.Signal(os.Interrupt))
			}
			_ = cmd.Wait()
			written, _ := os.ReadFile(filepath.Join(dir, "out"))
			got := fmt.Sprint(cmd.ProcessState.ExitCode(), string(written), stderr.Len() > 0)
			if want := fmt.Sprint(c.status, "42", name == "error" || name == "interrupt"); got != want {
				t.Errorf("got %s, want %s\n%s", got, want, stderr.String())
			}
		})
	}
}

func TestFullDiskNamesThePath(t *testing.T) {
	t.Parallel()
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("there is no /dev/full")
	}
	for script, path := range map[string]string{`print 1`: "/dev/stdout", `"/dev/full" << 1`: "/dev/full"} {
		cmd := command(t, folderWith(t, map[string]string{"a.m2": script}), "--script", "a.m2")
		var stderr strings.Builder
		cmd.Stdout, cmd.Stderr = full, &stderr
		if _ = cmd.Run(); cmd.ProcessState.ExitCode() != 1 || !strings.Contains(stderr.String(), path) {
			t.Errorf("%s: %v and %q", script, cmd.ProcessState, stderr.String())
		}
	}
	check(t, full.Close())
	// The loss is reported when it happens and at the end, and not with every other error.
	cmd := command(t, t.TempDir())
	cmd.Stdin = strings.NewReader("\"/dev/full\" << 1 << flush\n1/0\n1/0\n")
	if output, err := cmd.CombinedOutput(); err == nil || strings.Count(string(output), "no space left") != 2 {
		t.Errorf("%v and\n%s", err, output)
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
