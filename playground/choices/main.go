// Command choices prints, as JSON, the data that build.mjs puts into the page: the entries of its menus,
// and the exercises whose files are named on the command line.
package main

import (
	"fmt"
	"log"
	"os"

	"lispkit/internal/support/draw"
	"lispkit/internal/tools/exercise"
	"lispkit/internal/tools/playground"
	"lispkit/lexer/source"
)

func main() {
	all := struct {
		playground.Choices
		Tour []*exercise.Exercise `json:"tour"`
	}{Choices: playground.AllChoices()}
	for _, path := range os.Args[1:] {
		text, err := os.ReadFile(path)
		if err != nil {
			log.Fatal(err)
		}
		e, err := exercise.Read(source.NewFile(path, string(text)))
		if err != nil {
			log.Fatal(err)
		}
		all.Tour = append(all.Tour, e)
	}
	fmt.Print(draw.JSON(all, ""))
}
