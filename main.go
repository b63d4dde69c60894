// Lispkit runs LispKit programs and shows how a compiler's front end works.
package main

import (
	"os"

	"lispkit/internal/host/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }
