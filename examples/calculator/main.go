// Command calculator evaluates its arguments as arithmetic. It shows a grammar
// with a cluster, and syntax.Fold as its semantic actions.
package main

import (
	"context"
	_ "embed"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
)

//go:embed calculator.peg
var grammar []byte

func main() {
	value, err := calculate(context.Background(), strings.Join(os.Args[1:], " "))
	if err != nil {
		fmt.Fprintln(os.Stderr, "calculator:", err)
		os.Exit(1)
	}
	fmt.Println(strconv.FormatFloat(value, 'f', -1, 64))
}

func calculate(ctx context.Context, input string) (float64, error) {
	g, err := structured.Load("calculator.peg", grammar)
	if err != nil {
		return 0, err
	}
	doc, err := incremental.Parse(ctx, g, []byte(input))
	if err != nil {
		return 0, err
	}
	if faults := doc.Diagnostics(); len(faults) > 0 {
		return 0, fmt.Errorf("at byte %d: %s", faults[0].Range.Start, faults[0].Message)
	}
	return syntax.Fold(ctx, doc.Root(), evaluate)
}

func evaluate(n syntax.Node, children syntax.Children[float64]) (float64, error) {
	switch n.Kind() {
	case "number":
		return strconv.ParseFloat(n.Text(), 64)
	case "negation":
		return -children.Field("operand"), nil
	case "power":
		return math.Pow(children.Field("left"), children.Field("right")), nil
	case "binary":
		return apply(n.ChildByField("operator"), children.Field("left"), children.Field("right"))
	default: // a group, or the root
		return children[0].Value, nil
	}
}

func apply(operator syntax.Node, left, right float64) (float64, error) {
	switch operator.Kind() {
	case "+":
		return left + right, nil
	case "-":
		return left - right, nil
	case "*":
		return left * right, nil
	}
	if right == 0 {
		return 0, fmt.Errorf("at byte %d: division by zero", operator.Start())
	}
	return left / right, nil
}
