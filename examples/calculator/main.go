// Command calculator evaluates its arguments as arithmetic. It shows a grammar
// with a cluster, and the Go package that is generated from it.
package main

//go:generate go run ../../cmd/coppice grammar generate --package arithmetic --output arithmetic/arithmetic.go calculator.peg

import (
	"context"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/examples/calculator/arithmetic"
)

func main() {
	value, err := calculate(context.Background(), strings.Join(os.Args[1:], " "))
	if err != nil {
		fmt.Fprintln(os.Stderr, "calculator:", err)
		os.Exit(1)
	}
	fmt.Println(strconv.FormatFloat(value, 'f', -1, 64))
}

func calculate(ctx context.Context, input string) (float64, error) {
	root, err := arithmetic.Parse(ctx, []byte(input))
	if err != nil {
		return 0, err
	}
	if faults := root.Node.Tree().Diagnostics(); len(faults) > 0 {
		return 0, fmt.Errorf("at byte %d: %s", faults[0].Range.Start, faults[0].Message)
	}
	return evaluate(root.Content())
}

func evaluate(e arithmetic.Expression) (float64, error) {
	switch n := e.Concrete().(type) {
	case arithmetic.Negation:
		operand, err := evaluate(n.Operand())
		return -operand, err
	case arithmetic.Power:
		base, exponent, err := evaluateBoth(n.Left(), n.Right())
		return math.Pow(base, exponent), err
	case arithmetic.Binary:
		return evaluateBinary(n)
	case arithmetic.Group:
		return evaluate(n.Content())
	default: // a number
		return strconv.ParseFloat(n.Text(), 64)
	}
}

func evaluateBoth(a, b arithmetic.Expression) (left, right float64, err error) {
	left, err = evaluate(a)
	if err == nil {
		right, err = evaluate(b)
	}
	return left, right, err
}

func evaluateBinary(n arithmetic.Binary) (float64, error) {
	left, right, err := evaluateBoth(n.Left(), n.Right())
	switch operator := n.Operator(); {
	case err != nil:
		return 0, err
	case operator.Kind() == arithmetic.TokenPlus:
		return left + right, nil
	case operator.Kind() == arithmetic.TokenMinus:
		return left - right, nil
	case operator.Kind() == arithmetic.TokenStar:
		return left * right, nil
	case right == 0:
		return 0, fmt.Errorf("at byte %d: division by zero", operator.Start())
	}
	return left / right, nil
}
