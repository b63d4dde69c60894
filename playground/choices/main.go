// This prints the choices that the page is built with.
package main

import (
	"fmt"

	"lispkit/internal/support/draw"
	"lispkit/internal/tools/playground"
)

func main() { fmt.Print(draw.JSON(playground.Offered(), "")) }
